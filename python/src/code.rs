//! A linear code.

use crosscode::{BigInt, BigUint, Progress};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::coding::Coders;
use crate::integers::{Integer, Natural};
use crate::jobs;
use crate::matrix::{Matrix, words_in};
use crate::subject::role;

#[pyclass(frozen, module = "crosscode._native")]
pub struct Code {
    code: crosscode::Code,
    narrow: Coders<u64>,
    wide: Coders<BigUint>,
}

type Array<'py, T> = Bound<'py, PyArray1<T>>;

impl Code {
    fn run<T: Send>(
        &self,
        py: Python,
        job: impl FnOnce(&crosscode::Code) -> crosscode::Result<T> + Send,
    ) -> PyResult<T> {
        jobs::run_on(py, words_in(self.code.given().0), || job(&self.code))
    }

    /// A measure of the work on `count` vectors.
    fn words_for(&self, count: usize) -> usize {
        words_in(self.code.given().0).saturating_mul(count.max(1))
    }
}

fn naturals(values: Vec<Natural>) -> Vec<BigUint> {
    values.into_iter().map(|value| value.0).collect()
}

fn integers(values: Vec<BigUint>) -> Vec<Integer> {
    values.into_iter().map(Integer::from).collect()
}

#[pymethods]
impl Code {
    #[new]
    fn new(matrix: &Matrix, is_generator: bool) -> Self {
        let code = crosscode::Code::new(matrix.0.clone(), role(is_generator));
        Self { code, narrow: Coders::new(), wide: Coders::new() }
    }

    fn generator(&self, py: Python) -> PyResult<Matrix> {
        self.run(py, |code| code.generator().map(Matrix))
    }

    fn parity_check(&self, py: Python) -> PyResult<Matrix> {
        self.run(py, |code| code.parity_check().map(Matrix))
    }

    fn basis(&self, py: Python) -> PyResult<Matrix> {
        self.run(py, |code| code.basis().map(Matrix))
    }

    fn group_type(&self, py: Python) -> PyResult<Vec<u32>> {
        self.run(py, |code| Progress::stoppable(|| code.group_type()))
    }

    fn equals(&self, py: Python, other: &Self) -> PyResult<bool> {
        jobs::run(py, || Progress::stoppable(|| self.code == other.code))
    }

    fn corrects(&self, py: Python, t: Natural) -> PyResult<bool> {
        self.run(py, |code| code.corrects(t.0))
    }

    fn largest_t(&self, py: Python) -> PyResult<Integer> {
        self.run(py, |code| Ok(code.largest_magnitude()?.0.into()))
    }

    fn syndrome(&self, py: Python, word: Vec<Integer>) -> PyResult<Vec<Integer>> {
        let word: Vec<BigInt> = word.into_iter().map(|entry| entry.0).collect();
        self.run(py, |code| code.syndrome(&word).map(integers))
    }

    fn encode_array<'py>(
        &self,
        py: Python<'py>,
        messages: PyReadonlyArray2<u64>,
    ) -> PyResult<Array<'py, u64>> {
        let (work, messages) = (self.words_for(messages.shape()[0]), messages.as_slice()?);
        let words = jobs::run_on(py, work, || self.narrow.encode(&self.code, messages))?;
        Ok(words.into_pyarray(py))
    }

    fn decode_array<'py>(
        &self,
        py: Python<'py>,
        words: PyReadonlyArray2<u64>,
        t: Natural,
    ) -> PyResult<(Array<'py, u64>, Array<'py, u64>, Array<'py, bool>)> {
        let (work, words) = (self.words_for(words.shape()[0]), words.as_slice()?);
        let all = jobs::run_on(py, work, || self.narrow.decode(&self.code, words, t.0))?;
        Ok((all.codewords.into_pyarray(py), all.messages.into_pyarray(py), all.ok.into_pyarray(py)))
    }

    fn encode_integers(&self, py: Python, messages: Vec<Natural>) -> PyResult<Vec<Integer>> {
        jobs::run(py, || self.wide.encode(&self.code, &naturals(messages)).map(integers))
    }

    fn decode_integers(
        &self,
        py: Python,
        words: Vec<Natural>,
        t: Natural,
    ) -> PyResult<(Vec<Integer>, Vec<Integer>, Vec<bool>)> {
        let all = jobs::run(py, || self.wide.decode(&self.code, &naturals(words), t.0))?;
        Ok((integers(all.codewords), integers(all.messages), all.ok))
    }
}
