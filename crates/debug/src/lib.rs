//! A running program in its programmer's terms: its statements and items, why it failed, and where its time went.
//!
//! A [`JobView`] explains a job as it stands, a [`Profile`] sums its time, and a [`Debugger`] stops it, steps it
//! and alters it for any front end.

mod debugger;
mod explain;
mod inspect;
mod job_view;
mod label;
mod loaded;
mod number;
mod profile;
mod program_state;
mod statements;

pub use debugger::{
    CodeWindow, Command, Control, Debugger, Error, Halt, InstructionRow, ItemRow, Motion, SourceJob,
    SourceRow, SourceWindow, View,
};
pub use explain::Explanation;
pub use job_view::JobView;
pub use loaded::Loaded;
pub use profile::Profile;
