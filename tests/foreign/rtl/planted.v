// High if the environment's PLANTED is this number, so that one build holds many bugs.
module planted #(
    parameter NUMBER = 1
) (
    output reg on
);
  initial on = $c32("(getenv(\"PLANTED\") ? atoi(getenv(\"PLANTED\")) : 0)") == NUMBER;
endmodule
