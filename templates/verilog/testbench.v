@header@

module @name@_tb;
  localparam CASES = @cases@;
  localparam LATENCY = @latency@;

  reg [@x_top@:0] given [0:CASES-1];
  reg [@y_top@:0] expected [0:CASES-1];
  reg clk, rst, in_valid;
  reg [@x_top@:0] x;
  wire out_valid;
  wire [@y_top@:0] y;
  integer cycle, failures;

  @name@ under_test (@clocking@.x(x), .y(y));
@valid@

  initial begin
    // The expected values come from the definition, not from the circuit.
@body@

    failures = 0;
    {clk, rst, in_valid} = 3'b011;
    #1 clk = 1;
    #1 {clk, rst} = 2'b00;
    // One case goes in on each cycle, and then the pipeline drains.
    for (cycle = 0; cycle <= CASES + LATENCY; cycle = cycle + 1) begin
      in_valid = cycle < CASES;
      x = given[cycle % CASES];
      #1;
      if (out_valid !== (cycle >= LATENCY && cycle < CASES + LATENCY)
          || out_valid && y !== expected[cycle - LATENCY]) begin
        $display("FAIL: case %0d", cycle - LATENCY);
        failures = failures + 1;
      end
      clk = 1;
      #1 clk = 0;
    end
    if (failures != 0) $fatal(1, "%0d cases are wrong", failures);
    $display("PASS");
    $finish;
  end
endmodule
