"""Cash flows out of CSV, TSV and XLSX files and pasted columns."""
