use ski_macro::ski;
use ski_runtime::{Program, SharedProgram};

fn main() {
    _ = Program::new(ski!("f")).bind("f", |text: &str| text.len());
    _ = Program::new(ski!("f")).bind("f", |a: u8, b: u8, c: u8, d: u8, e: u8| a + b + c + d + e);
    _ = Program::new(ski!("f")).bind("f", || std::time::Instant::now());
    _ = Program::new(ski!("I")).call::<u8>(5);
    _ = Program::new(ski!("I")).call::<u8>((std::time::Instant::now(),));
    _ = SharedProgram::new(ski!("f")).bind("f", |text: &str| text.len());
}
