//! Sends messages over a channel that moves one symbol of each word, and gets them back.

use crosscode::{BestCode, Code, Decoder, Encoder, Modulus, Result, Role};

fn main() -> Result<()> {
    let (n, ring, t) = (8, Modulus::new(6)?, 2u8.into());
    let code = Code::new(BestCode::new(n, Some(ring), &t)?.parity_check(ring)?, Role::ParityCheck);

    // A message has one digit for each cyclic factor of the code.
    let orders: Vec<u64> = code.group_type().iter().map(|exponent| 1 << exponent).collect();
    let digits = orders.iter().cycle().take(1000 * orders.len());
    let messages: Vec<u64> = digits.zip(0..).map(|(order, count)| count % order).collect();

    let mut words = Encoder::<u64>::new(&code)?.encode_all(&messages)?;
    for (index, word) in words.chunks_mut(n).enumerate() {
        word[index % n] += 2;
    }
    let decoded = Decoder::<u64>::new(&code, &t)?.decode_all(&words)?;
    assert_eq!(decoded.messages, messages);
    println!("{} words came through, with {} of 48 bits each.", decoded.ok.len(), code.log2_size());
    Ok(())
}
