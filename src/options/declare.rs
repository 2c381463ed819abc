//! What follows from declaring a flag: its field, its name, its default and its stored text.

use std::ffi::OsString;
use std::fmt;
use std::path::PathBuf;

use super::Flag;

/// Where a flag has a meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scope {
    Anywhere,
    /// A picture file or the preview.
    Picture,
    Raster,
    /// Wherever paths are traced, which resvg needs too.
    Paths,
    Film,
    /// A picture, or the points and measures of one.
    Drawn,
    /// Wherever the frames are shown one after the other.
    Playing,
    /// Wherever the turns are laid out in the plane.
    Plane,
}

/// A flag that was given.
pub struct Given {
    pub flag: Flag,
    /// Text that reads back as its value. A switch has none.
    pub value: Option<OsString>,
    /// Whether it says no more than its absence would.
    pub is_default: bool,
}

/// The value of a flag.
pub trait Value {
    fn spelled(&self) -> Option<OsString>;
}

impl Value for bool {
    fn spelled(&self) -> Option<OsString> {
        None
    }
}

impl Value for PathBuf {
    fn spelled(&self) -> Option<OsString> {
        Some(self.into())
    }
}

/// Makes values of types that `$spell` turns into text.
macro_rules! values {
    ($spell:expr => $($type:ty),*) => {$(
        impl $crate::options::declare::Value for $type {
            fn spelled(&self) -> Option<std::ffi::OsString> {
                Some($spell(self.clone()).into())
            }
        }
    )*};
}
pub(super) use values;

/// Declares flags under their help headings, each as `Variant field: Type = default, Scope;`.
///
/// One with a default gets a method that gives its value, and stays out of the stored command
/// while it has that value.
macro_rules! flags {
    ($($heading:literal {$(
        $(#[$($attribute:tt)*])*
        $flag:ident $field:ident: $type:ty $(= $default:expr)?, $scope:ident;
    )*})*) => {
        /// Every flag that has a say in the result. `None` is a flag that was not given.
        #[derive(Clone, Debug, Default, clap::Args)]
        #[command(about = None, long_about = None)]
        pub struct Options {
            $($(
                #[arg(long, help_heading = $heading)]
                $(#[$($attribute)*])*
                pub $field: Option<$type>,
            )*)*
            /// What the flags that name a curve come to, once they are resolved.
            #[arg(skip)]
            pub source: Source,
        }

        /// The name of a flag.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Flag {
            $($($flag,)*)*
        }

        impl Flag {
            pub fn scope(self) -> Scope {
                match self {
                    $($(Flag::$flag => Scope::$scope,)*)*
                }
            }

            pub(super) fn field(self) -> &'static str {
                match self {
                    $($(Flag::$flag => stringify!($field).trim_start_matches("r#"),)*)*
                }
            }
        }

        impl Options {
            $($($(
                pub fn $field(&self) -> $type {
                    self.$field.clone().unwrap_or_else(|| $default)
                }
            )?)*)*

            /// These options, with those of `other` for the flags that were not given.
            pub fn or(self, other: Options) -> Options {
                Options { $($($field: self.$field.or(other.$field),)*)* source: self.source }
            }

            pub fn remove(&mut self, flag: Flag) {
                match flag {
                    $($(Flag::$flag => self.$field = None,)*)*
                }
            }

            /// The flags that were given, in the order of their declaration.
            pub fn given(&self) -> Vec<Given> {
                let mut given = Vec::new();
                $($(
                    given.extend(self.$field.as_ref().map(|value| Given {
                        flag: Flag::$flag,
                        value: value.spelled(),
                        is_default: false $(|| *value == $default)?,
                    }));
                )*)*
                given
            }
        }
    };
}
pub(super) use flags;

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "--{}", self.field().replace('_', "-"))
    }
}
