//! The format of the tables.

#![no_std]
