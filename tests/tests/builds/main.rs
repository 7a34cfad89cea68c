//! Generated code under a user's own settings: other profiles, Miri, and any names in scope.

mod hygiene;
mod package;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod profiles;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod stack;
mod views;
