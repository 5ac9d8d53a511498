@header@

/* verilator lint_off DECLFILENAME */
module @name@ (
  input wire clk,
  input wire rst,  // synchronous, active high; it clears only the valid signal
  input wire in_valid,
  input wire [@x_top@:0] x,
  output wire out_valid,
  output wire [@y_top@:0] y
);
@body@

  reg [@valid_top@:0] valid;
  assign out_valid = valid[@valid_top@];

  always @(posedge clk) begin
    valid <= rst ? @latency@'d0 : @shifted@;
@updates@
  end
endmodule
/* verilator lint_on DECLFILENAME */
