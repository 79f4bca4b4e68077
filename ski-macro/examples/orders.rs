//! A small service, whose threads share one rule: `cargo run --example orders --features derive`.

use ski_macro::{Decode, Encode, ski_consts};
use ski_runtime::{Error, SharedProgram};
use std::sync::{LazyLock, mpsc};
use std::thread;

#[derive(Encode)]
struct Order {
    country: &'static str,
    item: &'static str,
    /// In euros, and below zero for a customer in debt.
    balance: f64,
}

#[derive(Debug, Decode)]
enum Reply {
    Ship { cost: f64 },
    Hold(String),
}

ski_consts! {
    algorithm = turner, with = [prelude], free = [same, price, at_most];

    const PAID = |item, balance, ship, hold| at_most(price(item), balance, ship(price(item)), hold("unpaid"));
    /// From an `Order` to a `Reply`.
    const DECIDE = |order, ship, hold| order(|country, item, balance| {
        same(country, "DE", PAID(item, balance, ship, hold), hold("abroad"))
    });
}

static RULE: LazyLock<SharedProgram> = LazyLock::new(|| {
    SharedProgram::new(DECIDE)
        .bind("same", |a: String, b: String| a == b)
        .bind("at_most", |a: f64, b: f64| a <= b)
        .bind("price", |item: String| match item.as_str() {
            "lamp" => Ok(24.5),
            "pen" => Ok(1.2),
            _ => Err(format!("we sell no {item}")),
        })
        .max_steps(10_000)
});

fn answer(order: &Order) -> String {
    match RULE.call((order,)) {
        Ok(Reply::Ship { cost }) => format!("shipped for {cost:.2}"),
        Ok(Reply::Hold(reason)) => format!("held: {reason}"),
        Err(error) => format!("refused: {error}"),
    }
}

fn main() -> Result<(), Error> {
    RULE.check()?;
    let orders = [("DE", "lamp", 30.0), ("DE", "pen", -5.0), ("FR", "pen", 9.0), ("DE", "sofa", 900.0)];
    let (sender, answers) = mpsc::channel();
    for (number, (country, item, balance)) in orders.into_iter().enumerate() {
        let sender = sender.clone();
        thread::spawn(move || sender.send((number, answer(&Order { country, item, balance }))));
    }
    drop(sender);
    for (number, answer) in answers {
        println!("order {number}: {answer}");
    }
    Ok(())
}
