//! A program with no `std` and no allocator. `.ci/package` builds it outside the checkout.

#![no_std]
#![no_main]

use core::fmt::{self, Write};

#[link(name = "c")]
unsafe extern "C" {
    safe fn putchar(byte: i32) -> i32;
    safe fn abort() -> !;
}

struct Stdout;

impl Write for Stdout {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().try_for_each(|byte| if putchar(byte.into()) < 0 { Err(fmt::Error) } else { Ok(()) })
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let constant: ski_runtime::ConstTerm = ski_macro::ski!("f a b c d e g h i j k (l m)", format = minimal);
    writeln!(Stdout, "{constant} {constant:?}").is_err().into()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}
