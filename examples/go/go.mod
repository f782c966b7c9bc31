module example.com/mybench

go 1.26.0

require github.com/tourbench/tourbench v0.0.0

replace github.com/tourbench/tourbench => ../..
