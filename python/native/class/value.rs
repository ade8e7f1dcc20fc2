//! A hashable value of Python's, as plain data.
//!
//! Two values are equal only if no handler could tell them apart, so 1, 1.0 and True are three. The
//! hash is the same in every process. A handler always gets objects that were made from the
//! data, so equal sets list their items in the same order, whatever their history.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyFloat, PyFrozenSet, PyInt, PyString, PyTuple, PyType};
use rustc_hash::FxBuildHasher;
use sinrcolor_protocol::{NodeId, Renaming};

use super::failure::mistake;

/// Deeper values would overflow a thread's stack.
const DEEPEST: usize = 200;

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Value {
    #[default]
    None,
    Bool(bool),
    Int(i64),
    /// Only for a class that declares how it uses ids.
    Id(NodeId),
    /// Its bits.
    Float(u64),
    Text(Arc<String>),
    Group(Arc<Group>),
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Group {
    hash: u64,
    size: usize,
    has_ids: bool,
    shape: Shape,
    items: Vec<Value>,
    object: Uncompared<OnceLock<Py<PyAny>>>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Shape {
    Tuple,
    /// The items are sorted.
    Set,
    /// Any other type, such as a named tuple or an enum.
    Made(Arc<Maker>),
}

/// A function that makes an object of its items. No two have the same name.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Maker {
    name: String,
    make: Uncompared<Py<PyAny>>,
}

/// A field that follows from the others, and so is neither compared nor hashed.
#[derive(Default)]
struct Uncompared<T>(T);

impl Value {
    /// An error calls the object `place`.
    pub(super) fn of(object: &Bound<'_, PyAny>, place: &dyn fmt::Display) -> PyResult<Self> {
        Self::nested(object, place, 0)
    }

    fn nested(object: &Bound<'_, PyAny>, place: &dyn fmt::Display, depth: usize) -> PyResult<Self> {
        let py = object.py();
        if let Some(plain) = Self::plain(object) {
            return Ok(plain);
        }
        if depth == DEEPEST {
            let text = format!("{place} is nested {DEEPEST} deep, so it seems to grow without end");
            return Err(mistake(py, text));
        }
        let (shape, items) = if object.is_exact_instance_of::<PyTuple>() {
            (Shape::Tuple, object.clone())
        } else if object.is_exact_instance_of::<PyFrozenSet>() {
            (Shape::Set, object.clone())
        } else if object.get_type().is(id_type(py)?) {
            return Ok(Self::Id(NodeId(object.extract()?)));
        } else {
            static SPLIT: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
            let split = SPLIT.import(py, "sinrcolor._values", "split")?;
            let (name, make, items) = split.call1((object, place.to_string()))?.extract()?;
            let make = Uncompared(make);
            (Shape::Made(Arc::new(Maker { name, make })), items)
        };
        let items = (items.try_iter()?).map(|item| Self::nested(&item?, place, depth + 1));
        Ok(Self::group(shape, items.collect::<PyResult<_>>()?))
    }

    fn plain(object: &Bound<'_, PyAny>) -> Option<Self> {
        if object.is_exact_instance_of::<PyInt>() {
            object.extract().ok().map(Self::Int)
        } else if let Ok(truth) = object.cast_exact::<PyBool>() {
            Some(Self::Bool(truth.is_true()))
        } else if let Ok(number) = object.cast_exact::<PyFloat>() {
            Some(Self::Float(number.value().to_bits()))
        } else if let Ok(text) = object.cast_exact::<PyString>() {
            Some(Self::Text(Arc::new(text.to_str().ok()?.to_owned())))
        } else {
            object.is_none().then_some(Self::None)
        }
    }

    fn group(shape: Shape, mut items: Vec<Self>) -> Self {
        if shape == Shape::Set {
            items.sort_unstable();
        }
        Self::Group(Arc::new(Group {
            hash: FxBuildHasher.hash_one((&shape, &items)),
            size: 1 + items.iter().map(Self::size).sum::<usize>(),
            has_ids: items.iter().any(Self::has_ids),
            shape,
            items,
            object: Uncompared::default(),
        }))
    }

    pub(super) fn object<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Ok(match self {
            Self::None => py.None().into_bound(py),
            Self::Bool(truth) => PyBool::new(py, *truth).to_owned().into_any(),
            Self::Int(number) => PyInt::new(py, number).into_any(),
            Self::Id(id) => id_type(py)?.call1((id.0,))?,
            Self::Float(bits) => PyFloat::new(py, f64::from_bits(*bits)).into_any(),
            Self::Text(text) => PyString::new(py, text).into_any(),
            Self::Group(group) => group.object(py)?,
        })
    }

    /// About the room that it takes, in values.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Text(text) => 1 + text.len() / size_of::<Self>(),
            Self::Group(group) => group.size,
            _ => 1,
        }
    }

    pub(super) fn has_ids(&self) -> bool {
        matches!(self, Self::Id(_)) || matches!(self, Self::Group(group) if group.has_ids)
    }

    pub(super) fn renamed(&self, renaming: &mut dyn Renaming) -> Self {
        match self {
            Self::Id(id) => Self::Id(renaming.node(*id)),
            Self::Group(group) if group.has_ids => {
                let items = group.items.iter().map(|item| item.renamed(renaming));
                Self::group(group.shape.clone(), items.collect())
            }
            _ => self.clone(),
        }
    }
}

impl Group {
    /// It is made once, since nothing can change it.
    fn object<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        if let Some(known) = self.object.0.get() {
            return Ok(known.bind(py).clone());
        }
        let items = self.items.iter().map(|item| item.object(py));
        let items = items.collect::<PyResult<Vec<_>>>()?;
        let made = match &self.shape {
            Shape::Tuple => PyTuple::new(py, items)?.into_any(),
            Shape::Set => PyFrozenSet::new(py, items)?.into_any(),
            Shape::Made(maker) => maker.make.0.bind(py).call1(PyTuple::new(py, items)?)?,
        };
        Ok(self.object.0.get_or_init(|| made.unbind()).bind(py).clone())
    }
}

/// The `int` that marks an id, so that it can be found in a state and renamed.
fn id_type(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static ID: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    ID.import(py, "sinrcolor._values", "Id")
}

/// As `str` gives it.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(number) => number.fmt(f),
            _ => Python::attach(|py| self.object(py).map_or(Ok(()), |it| write!(f, "{it}"))),
        }
    }
}

/// As `repr` gives it.
impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Python::attach(|py| self.object(py).map_or(Ok(()), |it| write!(f, "{it:?}")))
    }
}

impl Hash for Group {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.hash.hash(hasher);
    }
}

impl<T> PartialEq for Uncompared<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Uncompared<T> {}

impl<T> PartialOrd for Uncompared<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> Ord for Uncompared<T> {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl<T> Hash for Uncompared<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
