//! The fields of a file control block that the compiler uses, under the names that
//! `roms/cobol/named-files/fcb.cpy` gives them.

use crate::symbols::symbols;

symbols! { u32, OFFSETS:
    STATUS FCBSTAT 0,
    MODE FCBMODE 2,
    OPEN FCBOPEN 3,
    STATE FCBSTATE 4,
    ZEROED FCBFIRST 8,
    FEED FCBFEED 8,
    RECORD FCBREC 12,
    LENGTH FCBLEN 16,
    NUMBER FCBNUM 20,
    LINE FCBLINE 24,
    NEXT_PAGE FCBFORM 28,
    DESCRIPTION FCBDESC 68,
    DRIVER FCBDRIVE 68,
    NAME FCBNAME 72,
    SHAPE FCBSHAPE 76,
    FRESH FCBFRESH 80,
    SHORTEST FCBSHORT 84,
    TITLE FCBTITLE 98,
    SMALL FCBSMALL 128,
    BUFFER FCBBUF 664,
    PAGE PAGESIZE 3584,
    KEY_ROOM KEYROOM 256,
    NAME_ROOM NAMEROOM 1000,
    MOST_KEYS MOSTKEYS 64,
    LONGEST_SHAPE SHAPEMAX 3292,
}

symbols! { u8, VALUES:
    INPUT INPUT 0x80,
    OUTPUT OUTPUT 0x40,
    UPDATE UPDATE 0x20,
    EXTEND EXTEND 0x10,
    REEL REEL 0x08,
    REVERSED REVERSED 0x04,
    LOCK LOCK 0x02,
    NO_REWIND NOREWIND 0x01,
    END_OF_PAGE ENDPAGE 0x10,
    BEFORE BEFORE 0x01,
    CHANNEL CHANNEL 0x02,
    ALONE ALONE 0x04,
    OPTIONAL OPTIONAL 0x80,
    IN_ORDER INORDER 0x40,
    LINAGE LINAGE 0x20,
    VARYING VARYING 0x10,
    RELATIVE RELATIVE 0x08,
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_constants_are_those_of_the_runtime() {
        crate::symbols::assert_defined_by("FCB", super::OFFSETS, super::VALUES);
    }
}
