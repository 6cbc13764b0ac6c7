//! A running program in its programmer's terms: its statements and items, why it failed, and where its time went.

mod explain;
mod inspect;
mod job_view;
mod loaded;
mod profile;

pub use explain::Explanation;
pub use inspect::Inspector;
pub use job_view::JobView;
pub use loaded::Loaded;
pub use profile::Profile;
