//! `encode` and `decode`: vectors in, one line each out.

mod answer;
mod vector;

use num_bigint::BigUint;

use super::{Format, Outcome, Subject};
use crate::code::{Code, Decoder, Encoder};
use crate::error::{Error, Result};
use crate::paper::{Algorithm, PaperDecoder, Version};
use answer::{Answer, open_object};
use vector::{Entry, VectorReader, push_vector};

type Step = dyn FnMut(&[u8], &mut Vec<u8>) -> Result<Outcome> + Send;

/// Answers lines of text that each hold a message or a word.
pub struct Coder(Box<Step>);

/// One of the paper's decoders, in place of the exact one.
#[derive(Clone, Copy, Debug)]
pub struct PaperAlgorithm {
    /// Which.
    pub algorithm: Algorithm,
    /// As printed, or as repaired.
    pub version: Version,
    /// Whether its steps are shown.
    pub trace: bool,
}

impl Coder {
    /// Appends the answer for `line` to `out`. A blank line or a comment has none.
    ///
    /// # Errors
    /// The line holds no vector of this code.
    pub fn answer(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<Outcome> {
        (self.0)(line, out)
    }

    fn new<T: Entry>(
        reader: VectorReader,
        mut answer: impl FnMut(&[T], &mut Vec<u8>) -> Result<bool> + Send + 'static,
    ) -> Self {
        let mut vector = Vec::new();
        Self(Box::new(move |line, out| {
            Ok(Outcome::of_claim(!reader.parse(line, &mut vector)? || answer(&vector, out)?))
        }))
    }
}

fn prepare(subject: &Subject, format: Format, reduces: bool) -> Result<(Code, VectorReader)> {
    let code = subject.code()?;
    if !matches!(format, Format::Text | Format::Json | Format::Csv) {
        return Err(Error::invalid("a stream of words has only the formats text, json and csv"));
    }
    let reader = VectorReader { modulus: code.modulus(), t: subject.t.clone(), reduces };
    Ok((code, reader))
}

/// Turns each message into its codeword.
///
/// # Errors
/// The subject cannot be evaluated, or the format is not text, JSON or CSV.
pub fn encode(subject: &Subject, format: Format) -> Result<Coder> {
    let (code, reader) = prepare(subject, format, false)?;
    subject.answer(|| match code.modulus().exponent() {
        ..=u64::BITS => encoding::<u64>(&code, reader, format),
        _ => encoding::<BigUint>(&code, reader, format),
    })
}

/// Corrects one cross error in each word, and recovers its message.
///
/// # Errors
/// As for [`encode`]. Also if the code does not correct t, or is not that of the algorithm.
pub fn decode(
    subject: &Subject,
    algorithm: Option<PaperAlgorithm>,
    format: Format,
) -> Result<Coder> {
    let (code, reader) = prepare(subject, format, true)?;
    let t = subject.required_t()?;
    subject.answer(|| match (algorithm, code.modulus().exponent()) {
        (Some(algorithm), _) => by_the_paper(algorithm, &code, t, reader, format),
        (None, ..=u64::BITS) => exactly::<u64>(&code, t, reader, format),
        (None, _) => exactly::<BigUint>(&code, t, reader, format),
    })
}

fn encoding<T: Entry>(code: &Code, reader: VectorReader, format: Format) -> Result<Coder> {
    let mut encoder = Encoder::<T>::new(code)?;
    Ok(Coder::new(reader, move |message, line| {
        let codeword = encoder.encode(message)?;
        if format == Format::Json {
            open_object(line, codeword, Some(message));
            line.push(b'}');
        } else {
            push_vector(line, codeword, format);
        }
        line.push(b'\n');
        Ok(true)
    }))
}

fn exactly<T: Entry>(
    code: &Code,
    t: &BigUint,
    reader: VectorReader,
    format: Format,
) -> Result<Coder> {
    let mut decoder = Decoder::<T>::new(code, t)?;
    let cells = [code.length(), code.group_type().len()];
    Ok(Coder::new(reader, move |word, line| {
        let decoded = decoder.decode(word)?;
        let result =
            decoded.as_ref().map(|found| (found.codeword, Some(found.message), found.error()));
        Answer { result, is_wrong: false, steps: &[] }.push(line, format, cells);
        Ok(decoded.is_some())
    }))
}

fn by_the_paper(
    PaperAlgorithm { algorithm, version, trace: shows_steps }: PaperAlgorithm,
    code: &Code,
    t: &BigUint,
    reader: VectorReader,
    format: Format,
) -> Result<Coder> {
    let decoder = PaperDecoder::new(algorithm, version, &code.checks()?, t)?;
    let mut exact = Decoder::<BigUint>::new(code, t)?;
    let cells = [code.length(), code.group_type().len()];
    Ok(Coder::new(reader, move |word, line| {
        let trace = decoder.decode(word)?;
        let returned = trace.result.as_ref().map(|(codeword, _)| &codeword[..]);
        let is_wrong = exact.decode(word)?.map(|decoded| decoded.codeword) != returned;
        let own = returned.map(|codeword| exact.decode(codeword)).transpose()?.flatten();
        let message = own.filter(|own| own.error().value.bits() == 0).map(|own| own.message);
        let result =
            trace.result.as_ref().map(|(codeword, error)| (&codeword[..], message, error.clone()));
        let steps = if shows_steps { &trace.steps[..] } else { &[] };
        Answer { result, is_wrong, steps }.push(line, format, cells);
        Ok(trace.result.is_some() && !is_wrong)
    }))
}
