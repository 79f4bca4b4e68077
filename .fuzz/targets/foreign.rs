#![no_main]

use ski_tests::checks;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    checks::foreign(input);
});
