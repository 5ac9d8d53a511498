use super::*;

fn fault(text: &str) -> String {
    text.parse::<Crc>().unwrap_err().to_string()
}

#[test]
fn every_entry_has_its_check_value_and_is_found_by_its_name_and_its_line() {
    let entries = catalogue::all();
    assert_eq!(entries.len(), 113);
    for (crc, check) in entries {
        assert_eq!(crc.of(Crc::CHECK_MESSAGE), check, "{crc}");
        assert_eq!(crc.name().unwrap().to_uppercase().parse(), Ok(crc.clone()));
        assert_eq!(crc.before(crc.after(check, &[0; 5]), 5), check, "{crc}");
        assert_eq!(crc.to_string().parse(), Ok(Crc { name: None, ..crc }));
    }
}

#[test]
fn well_known_names_and_typed_lines_are_read() {
    let check = |text: &str| text.parse::<Crc>().unwrap().of(Crc::CHECK_MESSAGE);
    assert_eq!(
        ["CRC32", "crc-32c", "CRC_32_ISO_HDLC"].map(check),
        [0xcbf43926, 0xe3069283, 0xcbf43926]
    );
    for text in [
        "CRC-16/CCITT-FALSE",
        "width=16  poly=0x1021  init=0xffff  refin=false  refout=false  xorout=0x0000  \
         check=0x29b1  residue=0x0000  name=\"CRC-16/IBM-3740\"",
        "name=\"My CRC\" width=16 poly=x^16 + x^12 + x^5 + 1 init=0xffff",
        "width=16 poly=4129 init=0xffff",
        " Width = 16, Poly = 0x11021, Init = 65535, RefIn = False\r\n",
    ] {
        assert_eq!(check(text), 0x29b1, "{text}");
    }
    assert_eq!(check("width=16 poly=0x1021 refin=true"), check("crc-16/kermit"));
    assert_eq!(check("MODBUS"), 0x4b37);
    assert_eq!(check("width=1 poly=1"), 1);
    assert!(format!("width=128 poly=0x87 init={}", u128::MAX).parse::<Crc>().is_ok());
}

#[test]
fn each_fault_is_named() {
    for (text, cause) in [
        ("crc-32/iso-hldc", "nearest: crc-32/iso-hdlc"),
        ("autosar", "crc-8/autosar, crc-32/autosar"),
        ("crc16-ccitt", "nearest: crc-16/kermit, crc-16/ibm-3740"),
        ("CRC-32/Ethernet", "nearest: crc-32/iso-hdlc"),
        ("width=16 poly=1021", "write poly=0x1021, or else poly=0x3fd"),
        ("width=16 poly=0xa001 init=0xffff refin=true check=0x4b37", "give poly=0x8005"),
        ("width=8 poly=6", "no constant term"),
        ("width=8 poly=0", "must be a polynomial"),
        ("crc-64", "crc-64/ecma-182, crc-64/go-iso"),
        ("", "no CRC named"),
        ("width=16", "`poly` is missing"),
        ("width=0 poly=1", "from 1 to 128"),
        ("width=129 poly=1", "from 1 to 128"),
        ("width=8 poly=0x1021", "poly=0x1021 does not fit"),
        ("width=8 poly=7 init=0x100", "init=0x100 does not fit"),
        ("width=32 poly=0xedb88320", "give poly=0x4c11db7"),
        ("width=8 poly=7 poly=7", "given twice"),
        ("width=8 poly=7 reflect=true", "`reflect=true` is no parameter"),
        ("width=8 poly=7 refin=2", "true or false"),
        ("width=8 poly=7 check=0xf5", "the CRC 0xf4"),
    ] {
        assert!(fault(text).contains(cause), "{text}: {}", fault(text));
    }
}
