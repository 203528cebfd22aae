//! The matrix that a question is about.

use std::ffi::OsString;
use std::path::PathBuf;

use crosscode::report::{self, Source};
use crosscode::{BigInt, Expr, Modulus, Reader, Role, SymbolicMatrix};
use numpy::{PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::errors::{Error, exception, with_keywords};
use crate::integers::{Integer, Natural};
use crate::jobs;
use crate::matrix::{Formulas, Matrix, words_in};
use crate::search::duration;

#[pyclass(frozen, module = "crosscode._native")]
pub struct Subject(pub report::Subject);

pub fn role(is_generator: bool) -> Role {
    if is_generator { Role::Generator } else { Role::ParityCheck }
}

/// A string is read as the command reads an argument: it names a file, or is the text itself.
#[derive(FromPyObject)]
pub enum Text {
    Argument(String),
    File(PathBuf),
}

impl Text {
    pub fn source(&self) -> crosscode::Result<Source> {
        match self {
            Self::Argument(text) => Source::argument(&OsString::from(text)),
            Self::File(path) => Source::file(path),
        }
    }
}

#[derive(FromPyObject)]
enum Array<'py> {
    Signed(PyReadonlyArray2<'py, i64>),
    Unsigned(PyReadonlyArray2<'py, u64>),
}

fn of_array<T: numpy::Element + Copy + Sync + Into<BigInt>>(
    py: Python,
    array: &PyReadonlyArray2<T>,
) -> PyResult<SymbolicMatrix> {
    let (rows, columns, entries) = (array.shape()[0], array.shape()[1], array.as_slice()?);
    jobs::run_on(py, entries.len(), || {
        Ok(SymbolicMatrix::from_fn(rows, columns, |i, j| entries[i * columns + j].into().into()))
    })
}

/// Whether it has a numeral such as `2e+1`. Hypotheses that come later may make e a variable.
fn may_hold_e(text: &str) -> bool {
    let is_hexadecimal = text.contains("0x");
    !is_hexadecimal && text.as_bytes().windows(2).any(|pair| matches!(pair, [b'0'..=b'9', b'e']))
}

fn expression(entry: &Bound<PyAny>, place: impl Fn() -> String) -> PyResult<Expr> {
    match entry.cast::<PyString>() {
        Ok(text) => {
            let source = Source::new("", text.to_str()?);
            if may_hold_e(source.text()) {
                let advice = "write `*` before a variable e, and a number in plain digits";
                return Err(Error::new_err(format!("{}: {advice}", place())));
            }
            source.parse().map_err(|error| Error::new_err(format!("{}: {error}", place())))
        }
        Err(_) => Ok(entry.extract::<Integer>()?.0.into()),
    }
}

#[pymethods]
impl Subject {
    #[staticmethod]
    fn read(
        py: Python,
        text: Text,
        is_generator: bool,
        packed: bool,
        m: Option<Natural>,
        given: Vec<String>,
    ) -> PyResult<Self> {
        let mut reader = Reader::new(role(is_generator));
        (reader.packed, reader.modulus) = (packed, m.and_then(|m| Modulus::new(m.0).ok()));
        jobs::run(py, || report::Subject::read_given(text.source()?, &reader, &given).map(Self))
    }

    fn read_right_sides(&self, py: Python, text: Text) -> PyResult<Self> {
        jobs::run(py, || self.0.read_right_sides(text.source()?).map(Self))
    }

    #[staticmethod]
    fn of_matrix(py: Python, matrix: &Matrix, is_generator: bool) -> PyResult<Self> {
        let job = || Ok(Self(report::Subject::of(&matrix.0, role(is_generator))));
        jobs::run_on(py, words_in(&matrix.0), job)
    }

    #[staticmethod]
    fn of_array(py: Python, array: Array, is_generator: bool) -> PyResult<Self> {
        let entries = match &array {
            Array::Signed(array) => of_array(py, array),
            Array::Unsigned(array) => of_array(py, array),
        }?;
        Ok(Self(report::Subject::new(entries, role(is_generator))))
    }

    /// Each entry is an integer or the text of a formula.
    #[staticmethod]
    fn of_rows(rows: Vec<Vec<Bound<PyAny>>>, columns: usize, is_generator: bool) -> PyResult<Self> {
        let mut entries = Vec::new();
        for (i, row) in rows.iter().enumerate() {
            for (j, entry) in row.iter().enumerate() {
                entries.push(expression(entry, || format!("entry ({i}, {j})"))?);
            }
        }
        if Some(entries.len()) != rows.len().checked_mul(columns) {
            return Err(Error::new_err("the rows differ in length"));
        }
        let entries =
            SymbolicMatrix::from_fn(rows.len(), columns, |i, j| entries[i * columns + j].clone());
        Ok(Self(report::Subject::new(entries, role(is_generator))))
    }

    fn with_m(&self, m: Natural) -> PyResult<Self> {
        self.0.clone().with_m(m.0).map(Self).map_err(exception)
    }

    fn with_t(&self, t: Natural) -> Self {
        Self(self.0.clone().with_t(t.0))
    }

    fn with_seconds(&self, seconds: f64) -> Self {
        Self(self.0.clone().with_time_limit(duration(seconds)))
    }

    fn with_given(&self, py: Python, relations: Vec<String>) -> PyResult<Self> {
        jobs::run(py, || {
            let subject = self.0.clone();
            relations.iter().try_fold(subject, |subject, text| subject.with_given(text)).map(Self)
        })
    }

    #[getter]
    fn is_open_in_t(&self) -> bool {
        self.0.is_open_in_t()
    }

    fn as_words(&self) -> PyResult<Self> {
        self.0.clone().into_words().map(Self).map_err(exception)
    }

    #[getter]
    fn m(&self) -> Option<Integer> {
        self.0.m().cloned().map(Integer::from)
    }

    #[getter]
    fn t(&self) -> Option<Integer> {
        self.0.t().cloned().map(Integer::from)
    }

    fn warnings(&self, is_code: bool) -> Vec<String> {
        let about_text = self.0.warnings().iter().map(String::as_str);
        about_text.chain(self.0.role_warning().filter(|_| is_code)).map(with_keywords).collect()
    }

    fn formulas(&self) -> Formulas {
        Formulas(self.0.entries().clone())
    }

    fn evaluate(&self, py: Python) -> PyResult<Matrix> {
        jobs::run(py, || self.0.evaluate().map(Matrix))
    }

    /// The same, unless it is a list of words.
    fn code_matrix(&self, py: Python) -> PyResult<Matrix> {
        jobs::run(py, || Ok(Matrix(self.0.code()?.given().0.clone())))
    }
}
