#![no_main]

use ski_tests::checks;

libfuzzer_sys::fuzz_target!(|input: &str| {
    checks::parser(input);
});
