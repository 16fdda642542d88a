"""One model of a document, which traces, comparisons and checks fill, and a writer for each format."""
