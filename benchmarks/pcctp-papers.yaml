# The methods of Silva et al. at 10 s a run, on every twelfth of their files in order of size.
problem: pcctp
runs: 3
instances:
  - dataset: pcctp
    only:
      - g_eil51_VT9_T31_W11_75
      - g_eil76_VT24_T26_W26_50
      - g_kroA100_VT34_T33_W33_75
      - g_rd100_VT34_T33_W33_25
      - g_gr120_VT40_T40_W40_25
      - g_pr136_VT46_T45_W45_50
      - g_kroA150_VT50_T50_W50_25
      - g_si175_VT59_T58_W58_75
      - g_kroA200_VT68_T66_W66_50
      - g_tsp225_VT75_T75_W75_50
      - g_pr264_VT88_T88_W88_50
      - g_rd400_VT80_T80_W240_50
algorithms:
  - use: hybrid-ea
  - use: ils-mdr
budget: {time: 10s, target: reference}
reports:
  - table: deviation
    measures: [mean_dev, hits, seconds]
  - plot: none
