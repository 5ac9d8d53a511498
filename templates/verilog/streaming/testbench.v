@header@

module @name@_tb;
  localparam GIVEN = @given_count@;
  localparam EXPECTED = @expected_count@;
  // With no gaps and no back-pressure: the clocks to the last result.
  localparam CLOCKS = @clocks@;
  localparam HAS_BACK_PRESSURE = @has_back_pressure@;

  reg [@given_top@:0] given [0:GIVEN-1];
  reg [@expected_top@:0] expected [0:EXPECTED-1];
  reg [@expected_top@:0] checked [0:EXPECTED-1];  // the bits that are specified

  reg clk, rst, in_valid, out_ready;
  reg [@given_top@:0] in_beat;
  wire in_ready, out_valid;
  wire [@expected_top@:0] out_beat;

  @name@ under_test (
    .clk(clk), .rst(rst), .s_axis_tvalid(in_valid), .s_axis_tready(in_ready),
@ports@
  );

  integer seed, sent, received, clocks, index;
  reg is_taken;

  // Resets the module and sends the first `count` beats, with pauses on both sides at a chance of
  // `pauses` in 4. If those are all the beats, it waits for all the results.
  task run(input integer count, input integer pauses);
    begin
      // A beat that is offered during the reset must not be taken.
      {clk, rst, in_valid, out_ready} = 4'b0110;
      in_beat = given[GIVEN-1];
      #1;
      if (in_ready !== 0) begin
        $display("FAIL: it is ready during the reset");
        $fatal(1);
      end
      clk = 1;
      #1 {clk, rst, in_valid} = 3'b000;
      sent = 0;
      received = 0;
      for (clocks = 0; sent < count || count == GIVEN && received < EXPECTED; clocks = clocks + 1) begin
        if (clocks > 100 + 20 * CLOCKS) begin
          $display("FAIL: no result %0d", received);
          $fatal(1);
        end
        if (!in_valid) in_valid = sent < count && ($random(seed) & 3) >= pauses;
        in_beat = in_valid ? given[sent] : ~given[sent % GIVEN];
        out_ready = !HAS_BACK_PRESSURE || ($random(seed) & 3) >= pauses;
        #1;
        // A result that cannot be held up stays until the next one.
        index = out_valid !== 0 ? received : HAS_BACK_PRESSURE ? -1 : received - 1;
        if (index >= 0 && ((out_beat ^ expected[index]) & checked[index]) !== 0) begin
          $display("FAIL: result %0d is %h, not %h", index, out_beat, expected[index]);
          $fatal(1);
        end
        if (out_valid && out_ready) received = received + 1;
        is_taken = in_valid && in_ready;
        clk = 1;
        #1 clk = 0;
        if (is_taken) begin
          sent = sent + 1;
          in_valid = 0;
        end
      end
    end
  endtask

  initial begin
    for (index = 0; index < EXPECTED; index = index + 1) checked[index] = ~0;
    // The expected values come from the definition, not from the circuit.
@body@

    seed = 1;
    run(GIVEN, 0);
    if (clocks != CLOCKS) begin
      $display("FAIL: %0d clocks at the full rate, not %0d", clocks, CLOCKS);
      $fatal(1);
    end
    // This leaves packets unfinished, for the reset to clear.
    run(GIVEN * 5 / 7, 1);
    run(GIVEN, 1);
    $display("PASS");
    $finish;
  end
endmodule
