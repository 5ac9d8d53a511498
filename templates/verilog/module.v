@header@

/* verilator lint_off DECLFILENAME */
module @name@ (
  input wire [@x_top@:0] x,
  output wire [@y_top@:0] y
);
@body@
endmodule
/* verilator lint_on DECLFILENAME */
