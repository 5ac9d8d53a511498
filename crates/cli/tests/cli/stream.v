// Sends the beats of given.txt to `codec`, and prints each beat that it gives, with the clock.
// It first sends a word and a half, and resets the module in the middle of that.
module stream;
  parameter BITS = 8, GIVEN = 1, WANTED = 1, INTERRUPTED = 1, PAUSES = 0;

  reg [BITS:0] given [0:GIVEN-1];
  reg clk = 0, rst = 1, in_valid = 0, out_ready = 0, is_rehearsal = 1, was_held = 0;
  reg [BITS:0] in_beat, held;
  wire in_ready, out_valid, out_last;
  wire [BITS-1:0] out_data;
  integer sent = 0, received = 0, clock = 0, seed = 5;

  codec under_test (
    .clk(clk), .rst(rst),
    .s_axis_tdata(in_beat[BITS-1:0]), .s_axis_tlast(in_beat[BITS]),
    .s_axis_tvalid(in_valid), .s_axis_tready(in_ready),
    .m_axis_tdata(out_data), .m_axis_tlast(out_last),
    .m_axis_tvalid(out_valid), .m_axis_tready(out_ready)
  );

  initial $readmemb("given.txt", given);
  always #1 clk = !clk;

  always @(posedge clk) begin
    clock = clock + 1;
    if (clock > 1000 + 40 * WANTED) $fatal(1, "it is stuck");
    if (was_held && {out_valid, out_last, out_data} !== {1'b1, held}) $fatal(1, "a held beat changed");
    was_held = !rst && out_valid && !out_ready;
    held = {out_last, out_data};

    if (!rst && !is_rehearsal) begin
      if (in_valid && in_ready) $display("in %0d", clock);
      if (out_valid && out_ready) begin
`ifdef DECODER
        $display("out %0d %b %b %b %0d", clock, out_data, out_last, under_test.failed, under_test.corrected);
`else
        $display("out %0d %b %b 0 0", clock, out_data, out_last);
`endif
        received = received + 1;
        if (received == WANTED) $finish;
      end
    end

    if (in_valid && in_ready) sent = sent + 1;
    rst <= 0;
    if (is_rehearsal && sent == INTERRUPTED) begin
      rst <= 1;
      in_valid <= 0;
      is_rehearsal = 0;
      sent = 0;
    end else if (!in_valid || in_ready) begin
      in_valid <= 0;
      in_beat <= 'bx;
      if (sent < GIVEN && ($random(seed) & 3) >= PAUSES) {in_valid, in_beat} <= {1'b1, given[sent]};
    end
    // A sink may wait for `out_valid` before it is ready.
    out_ready <= PAUSES == 0 || out_valid && ($random(seed) & 3) >= PAUSES;
  end
endmodule
