//! `encode`: from messages to codewords.

use clap::Args;
use crosscode::{BigUint, Code, Encoder, Role};

use super::arguments::MatrixArguments;
use super::failure::{Result, Status};
use super::output::{Format, Output};
use super::stream::{Entry, Stream, push_vector};

/// Turn messages into codewords
///
/// A message has one digit for each cyclic factor of the code, in the order of the type that
/// `derive` gives: for Z16 x Z2 x Z2, a digit below 16 and two below 2.
#[derive(Args)]
#[command(after_help = "Example:\n  crosscode encode '[2 2 2; 0 4 -2]' -m 4 '11 0 1'")]
pub struct Arguments {
    #[command(flatten)]
    matrix: MatrixArguments,
    /// Messages; without any, one on each line of standard input
    #[arg(value_name = "MESSAGE")]
    messages: Vec<String>,
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Status> {
        let matrix = self.matrix.load_code(Role::ParityCheck)?;
        let code = Code::new(matrix.evaluate()?, Role::ParityCheck);
        let stream = Stream {
            arguments: &self.messages,
            matrix: &matrix,
            modulus: code.modulus(),
            reduces: false,
            format: output.format,
        };
        if code.modulus().exponent() <= u64::BITS {
            encode::<u64>(&code, &stream)
        } else {
            encode::<BigUint>(&code, &stream)
        }?;
        Ok(Status::Done)
    }
}

fn encode<T: Entry>(code: &Code, stream: &Stream) -> Result<()> {
    let mut encoder = Encoder::<T>::new(code)?;
    stream.run(|message, line| {
        let codeword = encoder.encode(message)?;
        if stream.format == Format::Json {
            open_object(line, codeword, Some(message));
            line.push(b'}');
        } else {
            push_vector(line, codeword, stream.format);
        }
        line.push(b'\n');
        Ok(())
    })
}

/// The start of a line of JSON. It is written by hand, since millions are written a second.
pub fn open_object<T: Entry>(line: &mut Vec<u8>, codeword: &[T], message: Option<&[T]>) {
    line.extend(b"{\"codeword\":");
    push_vector(line, codeword, Format::Json);
    line.extend(b",\"message\":");
    match message {
        Some(message) => push_vector(line, message, Format::Json),
        None => line.extend(b"null"),
    }
}
