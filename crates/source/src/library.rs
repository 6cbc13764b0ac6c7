//! Where `COPY` members and macros come from, so that a translator reads no files itself.

/// A text from a library.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    /// The name for diagnostics: a path, if it has one.
    pub name: String,
    /// The decoded text.
    pub text: String,
}

/// A set of named texts.
pub trait Library {
    /// Finds a member, whatever the case of `name`, in the named `library` or else the usual one.
    ///
    /// The error tells why a member that exists cannot be read.
    fn member(&self, name: &str, library: Option<&str>) -> Result<Option<Member>, String>;
}

/// A library with nothing in it.
#[derive(Clone, Copy, Debug)]
pub struct NoLibrary;

impl Library for NoLibrary {
    fn member(&self, _: &str, _: Option<&str>) -> Result<Option<Member>, String> {
        Ok(None)
    }
}

impl<L: Library + ?Sized> Library for &L {
    fn member(&self, name: &str, library: Option<&str>) -> Result<Option<Member>, String> {
        (**self).member(name, library)
    }
}

/// Members in memory, as pairs of name and text.
impl Library for [(&str, &str)] {
    fn member(&self, name: &str, _: Option<&str>) -> Result<Option<Member>, String> {
        let found = self.iter().find(|(candidate, _)| candidate.eq_ignore_ascii_case(name));
        Ok(found.map(|&(name, text)| Member { name: name.into(), text: text.into() }))
    }
}
