@header@

/* verilator lint_off DECLFILENAME */
@modules@
/* verilator lint_on DECLFILENAME */
