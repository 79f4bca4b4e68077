//! A rule over a list of records that calls back into Rust: `cargo run --example orders`.

use ski_macro::ski_consts;
use ski_runtime::{Encode, Encoder, Error, Program};
use std::collections::HashMap;

ski_consts! {
    algorithm = turner, with = [prelude], free = [stock, at_most];

    const CAN_SHIP = |order| order(|_id, item, count| at_most(count, stock(item)));
    const ID = |order| order(|id, _item, _count| id);
    /// The ids of the orders that can be sent now.
    const READY = |orders| map(ID, filter(CAN_SHIP, orders));
}

struct Order {
    id: u32,
    item: &'static str,
    count: u32,
}

impl Encode for Order {
    fn encode(&self, encoder: &mut Encoder) {
        (self.id, self.item, self.count).encode(encoder);
    }
}

fn main() -> Result<(), Error> {
    let shelves = HashMap::from([("lamp", 2), ("pen", 500)]);
    let mut ready = Program::new(READY)
        .bind("stock", |item: String| shelves.get(item.as_str()).copied().ok_or(format!("we sell no {item}")))
        .bind("at_most", |a: u32, b: u32| a <= b);

    let orders =
        [(7, "lamp", 1), (8, "lamp", 3), (9, "pen", 40)].map(|(id, item, count)| Order { id, item, count });
    let ids: Vec<u32> = ready.call((&orders,))?;
    println!("ready: {ids:?}");

    if let Err(error) = ready.call::<Vec<u32>>(([Order { id: 10, item: "sofa", count: 1 }],)) {
        println!("refused: {error}");
    }
    Ok(())
}
