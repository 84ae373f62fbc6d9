// A Yosys techmap for ABC, which knows no covers: each becomes an assertion that it is never reached.
(* techmap_celltype = "$cover" *)
module never_reached (
    input wire A, EN
);
  \$assert _TECHMAP_REPLACE_ (.A(!A), .EN(EN));
endmodule
