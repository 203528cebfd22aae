//! From H to G, the size of the code, and what it corrects.

use crosscode::{Code, Matrix, Result, Role};

fn main() -> Result<()> {
    let h: Matrix = "[2 2 2; 0 4 -2] * Mod(1, 16)".parse()?;
    let code = Code::new(h, Role::ParityCheck);
    println!("G =\n{}", code.generator()?);
    println!("It has 2^{} words.", code.log2_size());

    let (t, collision) = code.largest_magnitude()?;
    let [first, second] = collision.errors;
    println!("It corrects t = {t}. Past that, {first} looks like {second}.");
    Ok(())
}
