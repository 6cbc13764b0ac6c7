//! The runtime of the first release, whose names had no prefix. These lists never change.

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

/// The one section of each of its modules, and that section's length.
#[rustfmt::skip]
const SECTIONS: [(&str, u32); 67] = [
    ("CBCLOCKS", 252), ("CBCOMPS", 285), ("CBFLOATS", 663), ("CBINSPS", 520), ("CBLINES", 496),
    ("CBLONGS", 154), ("CBMOVES", 220), ("CBNORMS", 208), ("CBPOWERS", 560), ("CBPROGS", 160),
    ("CBSTACK", 100), ("CBSTRS", 268), ("CBTABLES", 248), ("CBUNSTRS", 292), ("CBUPSI", 64),
    ("CBWIDENS", 474), ("CBWMULTS", 904), ("CBWSUMS", 314), ("CFCARD", 288), ("CFPRINT", 320),
    ("CFPUNCH", 173), ("CFTYPE", 150), ("CHADVANC", 362), ("CHCACHE", 2816), ("CHFINISH", 52),
    ("CHKEYED", 1810), ("CHMESSAG", 2313), ("CHNAMING", 161), ("CHPRINTR", 342), ("CHRUNS", 614),
    ("CHSERIAL", 416), ("CHSLOTS", 400), ("CHSORTER", 1058), ("CHSTREAM", 616), ("CHTEXT", 877),
    ("CHTREE", 4684), ("CHVERBS", 1588), ("CHVOLUME", 1406), ("IOCONGET", 168), ("IODIRECT", 1725),
    ("IODISKGO", 614), ("IOFAIL", 648), ("IOFAULT", 284), ("IOFINISH", 69), ("IOFIT", 100),
    ("IOGETOPN", 1276), ("IOINDEX", 1258), ("IOISADD", 832), ("IOISFIND", 742), ("IOISPLAN", 1197),
    ("IOLOOKUP", 96), ("IOOPEN", 915), ("IOPRINT", 731), ("IOPUNCH", 215), ("IOPUTOPN", 924),
    ("IOREADER", 200), ("IORERUN", 136), ("IOSERIAL", 1024), ("IOTAPE", 1566), ("IOTAPNO", 210),
    ("IOTAPOWN", 194), ("IOTAPSTD", 1894), ("IOVMAKE", 1042), ("IOVOPEN", 1964), ("IOVUSER", 239),
    ("IOWAIT", 108), ("IOWORK", 761),
];

/// How each family of names began, and how it begins now.
const FAMILIES: [(&str, &str); 4] = [("CB", "$C"), ("CF", "$F"), ("CH", "$H"), ("IO", "$I")];

/// Whether the first release's compiler called the runtime by this name.
pub fn is_compiler_name(name: &str) -> bool {
    COMPILER_NAMES.split_whitespace().any(|known| known == name)
}

/// Whether its compiler or its macros did.
pub fn is_entry(name: &str) -> bool {
    is_compiler_name(name) || MACRO_NAMES.split_whitespace().any(|known| known == name)
}

/// Whether a section of this name and length was a module of that runtime.
pub fn is_section(name: &str, length: u32) -> bool {
    SECTIONS.contains(&(name, length))
}

/// Today's symbol for one of those entries or sections.
pub fn successor(name: &str) -> Option<String> {
    if !is_entry(name) && SECTIONS.iter().all(|&(section, _)| section != name) {
        return None;
    }
    FAMILIES.iter().find_map(|(old, new)| Some(format!("{new}{}", name.strip_prefix(old)?)))
}

/// The names that were entries.
#[cfg(test)]
pub(crate) fn entries() -> impl Iterator<Item = &'static str> {
    COMPILER_NAMES.split_whitespace().chain(MACRO_NAMES.split_whitespace())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_released_name_has_a_successor() {
        for name in entries().chain(SECTIONS.map(|(name, _)| name)) {
            assert!(successor(name).and_then(|symbol| crate::module(&symbol)).is_some(), "{name}");
            assert_eq!(crate::module(name), None);
        }
        assert_eq!(successor("CHECK"), None);
    }
}
