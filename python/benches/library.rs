//! The library's side of `decoding.py`: one pass over the same words, for each line of its input.

use std::error::Error;
use std::hint::black_box;
use std::{env, fs, io};

use cpu_time::ProcessTime;
use crosscode::{BigUint, Code, Construction, Decoder, Modulus, Role};

fn main() -> Result<(), Box<dyn Error>> {
    let [m, t, file, ..] = &env::args().skip(1).collect::<Vec<_>>()[..] else {
        return Err("run python/benches/decoding.py".into());
    };
    let t: BigUint = t.parse()?;
    let h = Construction::Corollary17.parity_check(Modulus::new(m.parse::<u32>()?)?, &t)?;
    let mut decoder = Decoder::<u64>::new(&Code::new(h, Role::ParityCheck), &t)?;
    let bytes = fs::read(file)?;
    let entries: Vec<u64> = bytes.as_chunks().0.iter().copied().map(u64::from_ne_bytes).collect();
    for _ in io::stdin().lines() {
        let start = ProcessTime::now();
        for word in entries.as_chunks::<3>().0 {
            black_box(decoder.decode(word)?.ok_or("a word did not decode")?);
        }
        println!("{}", start.elapsed().as_secs_f64());
    }
    Ok(())
}
