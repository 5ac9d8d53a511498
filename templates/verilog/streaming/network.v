@comment@
module @name@_@part@ (
  input wire [@x_top@:0] x,
  output wire [@y_top@:0] y
);
@gates@
  assign y = {
    @outputs@
  };
endmodule
