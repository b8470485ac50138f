//! End-to-end tests of the command, each in an empty folder outside the checkout.

mod folder;

mod first_steps;

mod input;

mod locks;

mod output;

mod papers;

mod routes;

mod schema;

mod targets;
