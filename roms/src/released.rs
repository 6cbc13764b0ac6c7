//! The runtime of the first release, whose names had no prefix. These lists never change.

use s360_object::Module;

/// The names that its compiler referred to.
const COMPILER_NAMES: &str = "
    CBBINARY CBCANCEL CBCLASS CBCLOCK CBCOMP CBCOMPR CBDECIML CBDIGITS CBFILL CBFIND CBFIX CBFLOAT
    CBFLOATB CBFPOWER CBINSPEC CBMOVE CBNARROW CBNORMAL CBPOP CBPRINT CBPUSH CBRIGHT CBSTRING CBSWITCH
    CBTABLE CBTRANS CBTYPE CBUNSTR CBWADD CBWCUT CBWDIV CBWIDEN CBWMULT CBWPOWER CBWSUB CFCARD CFPRINT
    CFPUNCH CFREPLY CFTYPE CHASSIGN CHBEGIN CHCLOSE CHDELETE CHEND CHFAIL CHFINISH CHKEYED CHNEXT CHOPEN
    CHPRINTR CHREAD CHRELEAS CHRESET CHREWRIT CHSERIAL CHSORT CHSORTER CHSTART CHTEXT CHWRITE CHYIELD
    IOABORT IOCLOSE IOCNTRL IODIRECT IOFEOV IOFINISH IOINDEX IOOPEN IOPRINT IOPRTOV IOPUNCH IOREADER
    IOSERIAL IOSHUT IOTAPE IOTAPNO IOTAPSTD";

/// The further names that its macros referred to.
const MACRO_NAMES: &str = "
    IOCHECK IOCONGET IOCONPUT IOLBRET IONOTE IOPOINTR IOPOINTS IOPOINTW IOPRTOV9 IORELSE IOTAPOWN
    IOTRUNC IOWORK";

/// The further entries, which its modules used among themselves.
const INNER_NAMES: &str = "
    CBTAKE CHALTER CHCLOSER CHDISMNT CHFETCH CHFIGURE CHFLUSH CHFORGET CHFRAMES CHFREEPG CHFREESL CHGET
    CHGETPG CHGROW CHINSERT CHLABEL CHLAST CHLINAGE CHLINE CHLOAD CHLOOKUP CHMERGE CHMOUNT CHNEWPG CHNEWSL
    CHOPENED CHORDER CHPUT CHPUTPG CHREFILL CHREFUSE CHREMOVE CHSAY CHSCLOSE CHSEEK CHSOPEN CHSPILL
    CHSTACK CHSTORE CHTYPE CHWINDOW IODEVICE IODISKDO IODISKSC IODISKWT IODRAIN IOERROR IOFILES IOFLUSH
    IOIDLE IOISEND IOISENT IOISGET IOISLOAD IOISNEXT IOISOPEN IOISPUT IOISTOP IOLABEL IOMOVE IONEXTRK
    IOPAPER IOPERTRK IOREFUSE IOTAPEDO IOTAPTRY IOTELL IOVDSCB IOVFIND IOVNEXT IOVSAVE IOVSHAPE";

/// The one section of each of its modules, and the [`checksum`] of that section's text.
#[rustfmt::skip]
const SECTIONS: [(&str, u32); 67] = [
    ("CBCLOCKS", 0xCDD9145C), ("CBCOMPS", 0xD442F4A2), ("CBFLOATS", 0xF5423B8C), ("CBINSPS", 0x1AA2B0E1),
    ("CBLINES", 0x2B97185E), ("CBLONGS", 0xFEE9CB43), ("CBMOVES", 0x338DC09B), ("CBNORMS", 0x8CFE19AF),
    ("CBPOWERS", 0x798B291D), ("CBPROGS", 0x27131A0F), ("CBSTACK", 0x21F9C098), ("CBSTRS", 0x923F436E),
    ("CBTABLES", 0x997F069C), ("CBUNSTRS", 0x15E4EAB9), ("CBUPSI", 0xA73AB6AC), ("CBWIDENS", 0xA66EB980),
    ("CBWMULTS", 0xBE125865), ("CBWSUMS", 0xFB5FA52C), ("CFCARD", 0x2BA1E138), ("CFPRINT", 0x827F2288),
    ("CFPUNCH", 0xA4B24D65), ("CFTYPE", 0x26AED299), ("CHADVANC", 0x1A9989EC), ("CHCACHE", 0x08366286),
    ("CHFINISH", 0x2FB67E5E), ("CHKEYED", 0xFFF328CD), ("CHMESSAG", 0xDBEA3808), ("CHNAMING", 0x5D1DE00A),
    ("CHPRINTR", 0xDF3E1726), ("CHRUNS", 0xF1821A8D), ("CHSERIAL", 0xEB83AD42), ("CHSLOTS", 0x8326660E),
    ("CHSORTER", 0x3E2691E9), ("CHSTREAM", 0xAA378F73), ("CHTEXT", 0xC48BB662), ("CHTREE", 0xFE2A24F1),
    ("CHVERBS", 0x17A4FFF2), ("CHVOLUME", 0x69693672), ("IOCONGET", 0x07061596), ("IODIRECT", 0xBCF39A98),
    ("IODISKGO", 0x8980E7BE), ("IOFAIL", 0x27CBFFED), ("IOFAULT", 0xB1004DEB), ("IOFINISH", 0xCCF46205),
    ("IOFIT", 0x3B832ACD), ("IOGETOPN", 0x27649CD3), ("IOINDEX", 0x70D6492B), ("IOISADD", 0x226BBE10),
    ("IOISFIND", 0x26757B77), ("IOISPLAN", 0x894D37CC), ("IOLOOKUP", 0xC31922EE), ("IOOPEN", 0xF4ADB2F2),
    ("IOPRINT", 0x3E098846), ("IOPUNCH", 0xD47302CF), ("IOPUTOPN", 0x203C9C9B), ("IOREADER", 0xE0C78633),
    ("IORERUN", 0x710B2C36), ("IOSERIAL", 0x102F6DF8), ("IOTAPE", 0xE08DB229), ("IOTAPNO", 0xFA5DED03),
    ("IOTAPOWN", 0xE255190A), ("IOTAPSTD", 0xF8EDECDC), ("IOVMAKE", 0xA40CAC55), ("IOVOPEN", 0x2AD0ECC6),
    ("IOVUSER", 0xEB862F51), ("IOWAIT", 0x7CC074AE), ("IOWORK", 0xE9E9A6A8),
];

/// How each family of names began, and how it begins now.
const FAMILIES: [(&str, &str); 4] = [("CB", "$C"), ("CF", "$F"), ("CH", "$H"), ("IO", "$I")];

/// Whether the first release's compiler called the runtime by this name.
pub fn is_compiler_name(name: &str) -> bool {
    COMPILER_NAMES.split_whitespace().any(|known| known == name)
}

/// Whether its compiler or its macros did.
pub fn is_entry(name: &str) -> bool {
    entries().any(|known| known == name)
}

/// Whether a module is one of that runtime's, and no program of the same name.
pub fn is_module(module: &Module) -> bool {
    SECTIONS.iter().any(|&(name, sum)| name == module.title() && sum == checksum(module))
}

fn checksum(module: &Module) -> u32 {
    let bytes = module.text.iter().flat_map(|text| &text.bytes);
    bytes.fold(0, |sum: u32, &byte| sum.wrapping_mul(31).wrapping_add(byte.into()))
}

/// Today's symbol for any name that it defined.
pub fn successor(name: &str) -> Option<String> {
    let name = names().find(|&known| known == name)?;
    FAMILIES.iter().find_map(|(old, new)| Some(format!("{new}{}", name.strip_prefix(old)?)))
}

fn names() -> impl Iterator<Item = &'static str> {
    entries().chain(INNER_NAMES.split_whitespace()).chain(SECTIONS.iter().map(|&(name, _)| name))
}

/// The names that its compiler and its macros referred to.
pub(crate) fn entries() -> impl Iterator<Item = &'static str> {
    COMPILER_NAMES.split_whitespace().chain(MACRO_NAMES.split_whitespace())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_released_name_has_a_successor() {
        for name in names() {
            assert!(successor(name).and_then(|symbol| crate::module(&symbol)).is_some(), "{name}");
            assert_eq!(crate::module(name), None);
        }
        assert_eq!(successor("CHECK"), None);
    }
}
