// What the program tells the plugin, as numbers of system calls that Linux does not have.
const START: i64 = 0x7000;
const STOP: i64 = 0x7001;
const CONCLUDE: i64 = 0x7002;
