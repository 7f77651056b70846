//! Decomposes a 2,000-digit number, with progress and a deadline: `cargo run --example progress`.

use std::time::Duration;

use foursq::{Control, Error, Integer, decompose};

fn main() -> Result<(), Error> {
    let n = Integer::from(Integer::u_pow_u(7, 2366)) + 2;
    let control = Control::new()
        .with_timeout(Duration::from_secs(60))
        .with_progress(|progress| {
            eprint!("\r{}: {} {}", progress.phase, progress.done, progress.unit)
        });
    let sum = decompose(&n, &control)?;
    eprintln!();
    for root in sum.roots() {
        println!("{root}");
    }
    if sum.is_fewest() == Some(true) {
        println!("No fewer squares will do.");
    }
    Ok(())
}
