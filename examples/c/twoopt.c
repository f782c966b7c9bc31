/* 2-opt from random starts for EUC_2D files of TSPLIB, as an outside solver.
 * It runs until tourbench stops it, and has no need to flush its output.
 *
 * Usage: twoopt INSTANCE SEED
 */
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST 10000

static int n, tour[MOST];
static double x[MOST], y[MOST];

static void read_points(FILE *file) {
	char line[256];
	while (fgets(line, sizeof line, file) && !strstr(line, "NODE_COORD_SECTION")) {
	}
	for (; n < MOST && fscanf(file, "%*d %lf %lf", &x[n], &y[n]) == 2; n++) tour[n] = n;
}

/* The distance between the vertices at two places of the tour. */
static long distance(int i, int j) {
	int a = tour[i % n], b = tour[j % n];
	return lround(hypot(x[a] - x[b], y[a] - y[b]));
}

static void swap(int i, int j) {
	int kept = tour[i];
	tour[i] = tour[j];
	tour[j] = kept;
}

static void descend(void) {
	for (int improved = 1; improved;) {
		improved = 0;
		for (int i = 0; i < n; i++)
			for (int j = i + 2; j < n; j++)
				if (distance(i, j) + distance(i + 1, j + 1) < distance(i, i + 1) + distance(j, j + 1)) {
					for (int from = i + 1, to = j; from < to; from++, to--) swap(from, to);
					improved = 1;
				}
	}
}

int main(int argc, char **argv) {
	FILE *file = argc == 3 ? fopen(argv[1], "r") : NULL;
	if (file) read_points(file);
	if (n == 0) {
		fputs("usage: twoopt INSTANCE SEED, where INSTANCE has coordinates\n", stderr);
		return 2;
	}
	srand((unsigned)atoi(argv[2]));
	for (long best = LONG_MAX;;) {
		for (int i = 1; i < n; i++) swap(i, rand() % (i + 1));
		descend();
		long cost = 0;
		for (int i = 0; i < n; i++) cost += distance(i, i + 1);
		if (cost >= best) continue;
		best = cost;
		printf("tour");
		for (int i = 0; i < n; i++) printf(" %d", tour[i] + 1); /* tourbench counts from 1 */
		printf("\ncost %ld\n", cost);
	}
}
