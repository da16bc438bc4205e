package io.flipsweep.report;

/** A finished plot and its data. */
record Figure(String title, String svg, String csv) {}
