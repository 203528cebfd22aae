//! Matrices of numbers and of formulas.

use crosscode::report::Entries;
use crosscode::{Expr, Form, Modulus, Notation, SymbolicMatrix};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::exceptions::{PyIndexError, PyOverflowError};
use pyo3::prelude::*;

use crate::errors::{choose, exception};
use crate::integers::{Integer, Natural, parameters};
use crate::jobs;

#[pyclass(frozen, eq, module = "crosscode._native")]
#[derive(PartialEq)]
pub struct Matrix(pub crosscode::Matrix);

#[pyclass(frozen, module = "crosscode._native")]
pub struct Formulas(pub SymbolicMatrix);

pub fn form_named(name: &str) -> PyResult<Form> {
    let forms = [("howell", Form::Howell), ("hermite", Form::Hermite), ("smith", Form::Smith)];
    choose("the form", name, &forms)
}

/// The machine words that the entries take.
pub fn words_in(matrix: &crosscode::Matrix) -> usize {
    let per_entry = matrix.modulus().exponent().div_ceil(64) as usize;
    matrix.rows().max(1).saturating_mul(matrix.columns().max(1)).saturating_mul(per_entry)
}

/// The matrix in the notation of the command's `--format`.
fn written(py: Python, entries: &Entries, format: &str, name: &str) -> PyResult<String> {
    let notations = [
        ("text", Some(Notation::Text)),
        ("json", None),
        ("latex", Some(Notation::Latex)),
        ("gp", Some(Notation::Gp)),
        ("sage", Some(Notation::Sage)),
        ("magma", Some(Notation::Magma)),
        ("gap", Some(Notation::Gap)),
        ("numpy", Some(Notation::Numpy)),
        ("csv", Some(Notation::Csv)),
    ];
    let notation = choose("the format", format, &notations)?;
    jobs::text(py, |out| match (notation, entries) {
        (None, _) => Ok(serde_json::to_writer(out, entries)?),
        (Some(notation), Entries::Numbers(matrix)) => notation.write_matrix(out, name, matrix),
        (Some(notation), Entries::Formulas(matrix)) => notation.write_symbolic(out, name, matrix),
    })
}

impl Matrix {
    fn run<T: Send>(
        &self,
        py: Python,
        job: impl FnOnce(&crosscode::Matrix) -> crosscode::Result<T> + Send,
    ) -> PyResult<T> {
        jobs::run_on(py, words_in(&self.0), || job(&self.0))
    }
}

#[pymethods]
impl Matrix {
    #[staticmethod]
    fn from_array(py: Python, array: PyReadonlyArray2<u64>, m: u32) -> PyResult<Self> {
        let modulus = Modulus::new(m).map_err(exception)?;
        let (rows, columns, entries) = (array.shape()[0], array.shape()[1], array.as_slice()?);
        jobs::run_on(py, entries.len(), || {
            crosscode::Matrix::from_u64s(modulus, rows, columns, entries).map(Self)
        })
    }

    #[getter]
    fn m(&self) -> u32 {
        self.0.modulus().exponent()
    }

    #[getter]
    fn shape(&self) -> (usize, usize) {
        (self.0.rows(), self.0.columns())
    }

    fn entry(&self, row: usize, column: usize) -> PyResult<Integer> {
        (row < self.0.rows() && column < self.0.columns())
            .then(|| self.0.entry(row, column).into())
            .ok_or_else(|| PyIndexError::new_err("the matrix has no such entry"))
    }

    fn to_rows(&self, py: Python) -> PyResult<Vec<Vec<Integer>>> {
        let row = |row: Vec<_>| row.into_iter().map(Integer::from).collect();
        self.run(py, |matrix| Ok(matrix.to_rows().into_iter().map(row).collect()))
    }

    fn to_array<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray1<u64>>> {
        let entries = self.run(py, |matrix| Ok(matrix.to_u64s()))?;
        let entries = entries.ok_or_else(|| PyOverflowError::new_err("an entry has over 64 bits"));
        Ok(entries?.into_pyarray(py))
    }

    fn transpose(&self, py: Python) -> PyResult<Self> {
        self.run(py, |matrix| Ok(Self(matrix.transpose())))
    }

    fn product(&self, py: Python, right: &Self) -> PyResult<Self> {
        let words = words_in(&self.0).max(words_in(&right.0));
        jobs::run_on(py, words, || self.0.product(&right.0).map(Self))
    }

    fn normal_form(&self, py: Python, name: &str) -> PyResult<Self> {
        let form = form_named(name)?;
        self.run(py, |matrix| matrix.normal_form(form).map(Self))
    }

    fn kernel(&self, py: Python) -> PyResult<Self> {
        self.run(py, |matrix| matrix.kernel().map(Self))
    }

    fn inverse(&self, py: Python) -> PyResult<Option<Self>> {
        self.run(py, |matrix| Ok(matrix.inverse()?.map(Self)))
    }

    fn determinant(&self, py: Python) -> PyResult<Integer> {
        self.run(py, |matrix| matrix.determinant().map(Integer::from))
    }

    fn written(&self, py: Python, format: &str, name: &str) -> PyResult<String> {
        written(py, &Entries::Numbers(self.0.clone()), format, name)
    }

    fn preview(&self, py: Python, name: &str) -> PyResult<String> {
        self.run(py, |matrix| Ok(Entries::Numbers(matrix.clone()).to_preview(name)))
    }
}

impl Formulas {
    fn map<T>(
        &self,
        entry: impl Fn(Expr) -> crosscode::Result<T>,
    ) -> crosscode::Result<Vec<Vec<T>>> {
        let row = |i: usize| (0..self.0.columns()).map(|j| entry(self.0.entry(i, j))).collect();
        (0..self.0.rows()).map(row).collect()
    }
}

#[pymethods]
impl Formulas {
    #[getter]
    fn shape(&self) -> (usize, usize) {
        (self.0.rows(), self.0.columns())
    }

    fn to_rows(&self, py: Python) -> PyResult<Vec<Vec<String>>> {
        jobs::run(py, || self.map(|entry| Ok(entry.to_string())))
    }

    /// The exact values, not reduced modulo 2^m.
    fn values(&self, py: Python, m: Natural, t: Option<Natural>) -> PyResult<Vec<Vec<Integer>>> {
        let parameters = parameters(Some(m), t);
        jobs::run(py, || self.map(|entry| entry.evaluate(&parameters).map(Integer)))
    }

    fn written(&self, py: Python, format: &str, name: &str) -> PyResult<String> {
        written(py, &Entries::Formulas(self.0.clone()), format, name)
    }

    fn preview(&self, py: Python, name: &str) -> PyResult<String> {
        jobs::run(py, || Ok(Entries::Formulas(self.0.clone()).to_preview(name)))
    }
}
