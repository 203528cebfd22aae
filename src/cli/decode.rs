//! `decode`: from received words to codewords and messages.

use std::io::Write;
use std::iter::repeat_n;

use clap::{Args, ValueEnum};
use crosscode::{Algorithm, BigUint, Code, CrossError, Decoder, PaperDecoder, Role, Version};

use super::arguments::MatrixArguments;
use super::encode::open_object;
use super::failure::{Result, Status};
use super::output::{Format, Output};
use super::stream::{Entry, Stream, push_vector};
use super::terminal::with_progress;

/// Correct one cross error in each word, and recover its message
#[derive(Args)]
#[command(after_help = "Examples:
  crosscode decode '[2 2 2; 0 4 -2]' -m 4 -t 3 '11 4 14'
  crosscode decode '[2 2; 0 4]' -m 4 -t 3 '12 6' --algorithm 1 --trace")]
pub struct Arguments {
    #[command(flatten)]
    matrix: MatrixArguments,
    /// Received words; without any, one on each line of standard input
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// Use one of the paper's algorithms, as repaired
    #[arg(long)]
    algorithm: Option<Number>,
    /// Run the algorithm exactly as printed, although it then decodes some words wrongly
    #[arg(long, requires = "algorithm")]
    as_printed: bool,
    /// Show the algorithm's steps
    #[arg(long, requires = "algorithm")]
    trace: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Number {
    /// For Corollary 9
    #[value(name = "1")]
    One,
    /// For Theorem 14 with t = 2
    #[value(name = "2")]
    Two,
    /// For Corollary 17
    #[value(name = "3")]
    Three,
}

/// The word that a decoder returned, its message unless it is no codeword, and the error.
type Returned<'a, T> = (&'a [T], Option<&'a [T]>, CrossError);

/// The answer for one word.
struct Answer<'a, T> {
    result: Option<Returned<'a, T>>,
    /// Whether the exact decoder says otherwise.
    is_wrong: bool,
    steps: &'a [String],
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Status> {
        let matrix = self.matrix.load_code(Role::ParityCheck)?;
        let (h, t) = (matrix.evaluate()?, matrix.required_t()?);
        let code = Code::new(h.clone(), Role::ParityCheck);
        let stream = Stream {
            arguments: &self.words,
            matrix: &matrix,
            modulus: code.modulus(),
            reduces: true,
            format: output.format,
        };
        let algorithm = match self.algorithm {
            None if code.modulus().exponent() <= u64::BITS => {
                return exactly::<u64>(&code, t, &stream);
            }
            None => return exactly::<BigUint>(&code, t, &stream),
            Some(Number::One) => Algorithm::One,
            Some(Number::Two) => Algorithm::Two,
            Some(Number::Three) => Algorithm::Three,
        };
        let version = if self.as_printed { Version::Printed } else { Version::Repaired };
        self.by_the_paper(&PaperDecoder::new(algorithm, version, &h, t)?, &code, t, &stream)
    }

    fn by_the_paper(
        &self,
        decoder: &PaperDecoder,
        code: &Code,
        t: &BigUint,
        stream: &Stream,
    ) -> Result<Status> {
        let (mut exact, mut status) = (Decoder::<BigUint>::new(code, t)?, Status::Done);
        let cells = csv_cells(code);
        stream.run(|word, line| {
            let trace = decoder.decode(word)?;
            let returned = trace.result.as_ref().map(|(codeword, _)| &codeword[..]);
            let is_wrong = exact.decode(word)?.map(|decoded| decoded.codeword) != returned;
            let own = returned.map(|codeword| exact.decode(codeword)).transpose()?.flatten();
            let message = own.filter(|own| own.error().value.bits() == 0).map(|own| own.message);
            let result = trace
                .result
                .as_ref()
                .map(|(codeword, error)| (&codeword[..], message, error.clone()));
            status = status.max(Status::of_claim(result.is_some() && !is_wrong));
            Answer { result, is_wrong, steps: if self.trace { &trace.steps } else { &[] } }.push(
                line,
                stream.format,
                cells,
            )
        })?;
        Ok(status)
    }
}

fn exactly<T: Entry>(code: &Code, t: &BigUint, stream: &Stream) -> Result<Status> {
    let (mut decoder, mut status) = (with_progress(|| Decoder::<T>::new(code, t))?, Status::Done);
    let cells = csv_cells(code);
    stream.run(|word, line| {
        let decoded = decoder.decode(word)?;
        let result = decoded
            .as_ref()
            .map(|decoded| (decoded.codeword, Some(decoded.message), decoded.error()));
        status = status.max(Status::of_claim(result.is_some()));
        Answer { result, is_wrong: false, steps: &[] }.push(line, stream.format, cells)
    })?;
    Ok(status)
}

/// The cells that a codeword and a message take, so that every row of CSV has the same width.
fn csv_cells(code: &Code) -> [usize; 2] {
    [code.length(), code.group_type().len()]
}

impl<T: Entry> Answer<'_, T> {
    fn push(&self, line: &mut Vec<u8>, format: Format, cells: [usize; 2]) -> Result<()> {
        match format {
            Format::Json => self.push_json(line),
            Format::Csv => self.push_csv(line, cells),
            _ => self.push_text(line),
        }?;
        line.push(b'\n');
        Ok(())
    }

    fn push_json(&self, line: &mut Vec<u8>) -> std::io::Result<()> {
        match &self.result {
            Some((codeword, message, CrossError { coordinate, value })) => {
                open_object(line, codeword, *message);
                write!(line, ",\"error\":{{\"coordinate\":{coordinate},\"value\":\"")?;
                push_value(line, value)?;
                line.extend(b"\"}");
            }
            None => line.extend(b"{\"codeword\":null,\"message\":null,\"error\":null"),
        }
        if self.is_wrong {
            line.extend(b",\"wrong\":true");
        }
        if !self.steps.is_empty() {
            line.extend(b",\"trace\":");
            serde_json::to_writer(&mut *line, self.steps)?;
        }
        line.push(b'}');
        Ok(())
    }

    fn push_csv(&self, line: &mut Vec<u8>, [length, digits]: [usize; 2]) -> std::io::Result<()> {
        let Some((codeword, message, error)) = &self.result else {
            line.extend(repeat_n(b',', length + digits + 1));
            return Ok(());
        };
        push_vector(line, codeword, Format::Csv);
        line.extend(repeat_n(b',', if message.is_some() { digits.min(1) } else { digits }));
        push_vector(line, message.unwrap_or_default(), Format::Csv);
        write!(line, ",{},", error.coordinate)?;
        push_value(line, &error.value)
    }

    fn push_text(&self, line: &mut Vec<u8>) -> std::io::Result<()> {
        self.steps.iter().try_for_each(|step| writeln!(line, "  {step}"))?;
        match &self.result {
            Some((codeword, message, error)) => {
                push_vector(line, codeword, Format::Text);
                line.extend(if message.is_some() { &b"  message "[..] } else { b"  no codeword" });
                push_vector(line, message.unwrap_or_default(), Format::Text);
                write!(line, "  {error}")?;
            }
            None if self.is_wrong => line.extend(b"failure"),
            None => line.extend(b"failure: the word is outside every cross"),
        }
        if self.is_wrong {
            line.extend(b"  (wrong: the repaired algorithm differs)");
        }
        Ok(())
    }
}

/// Printing a big integer allocates, so small values go another way.
fn push_value(line: &mut Vec<u8>, value: &crosscode::BigInt) -> std::io::Result<()> {
    match i64::try_from(value) {
        Ok(small) => line.write_all(itoa::Buffer::new().format(small).as_bytes()),
        Err(_) => write!(line, "{value}"),
    }
}
