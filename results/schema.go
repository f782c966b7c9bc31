package results

import (
	"database/sql"
	"errors"
	"fmt"
)

// applicationID marks a SQLite file as ours: "tour".
const applicationID = 0x746f7572

// migrations[i] takes a store from version i to i+1. A released entry is never
// changed: add another, and a fixture of its version in testdata.
var migrations = []string{`
CREATE TABLE machines (
	id        INTEGER PRIMARY KEY,
	build     TEXT NOT NULL,
	host      TEXT NOT NULL,
	processor TEXT NOT NULL,
	UNIQUE (build, host, processor)
);

CREATE TABLE runs (
	id              TEXT NOT NULL PRIMARY KEY,
	problem         TEXT NOT NULL,
	instance        TEXT NOT NULL, -- its name when the run was made
	digest          TEXT NOT NULL,
	algorithm       TEXT NOT NULL, -- its label when the run was made
	origin          TEXT NOT NULL,
	method          TEXT NOT NULL,
	revision        TEXT NOT NULL,
	params          TEXT NOT NULL,
	budget          TEXT NOT NULL,
	replicate       INTEGER NOT NULL,
	seed            INTEGER,
	status          TEXT NOT NULL,
	stopped_by      TEXT NOT NULL,
	before_search   INTEGER NOT NULL,
	cost            NUMERIC,
	violation       NUMERIC,
	bound           NUMERIC,
	optimal         INTEGER,
	seconds         REAL,
	seconds_to_best REAL,
	wall            REAL,
	evaluations     INTEGER,
	machine         INTEGER NOT NULL REFERENCES machines,
	finished        TEXT NOT NULL,
	message         TEXT NOT NULL,
	tour            TEXT NOT NULL,
	cars            TEXT NOT NULL,
	trace           TEXT NOT NULL,
	log             TEXT NOT NULL
);

-- What the spec asked for when it was last run or merged.
CREATE TABLE plan (
	id             TEXT NOT NULL,
	instance       TEXT NOT NULL,
	instance_group TEXT NOT NULL,
	algorithm      TEXT NOT NULL,
	replicate      INTEGER NOT NULL
);
CREATE TABLE plan_digest (digest TEXT NOT NULL);

-- How much of each shard's file has been merged.
CREATE TABLE shards (name TEXT NOT NULL PRIMARY KEY, bytes INTEGER NOT NULL);

CREATE VIEW results AS
SELECT p.instance, p.instance_group, p.algorithm, p.replicate, r.status, r.cost, r.violation,
	r.seconds, r.seconds_to_best, r.wall, r.evaluations, r.stopped_by, r.bound, r.optimal,
	r.method, r.params, r.budget, r.seed, r.id, r.message, r.tour, r.cars,
	m.build, m.host, m.processor, r.finished
FROM plan p JOIN runs r ON r.id = p.id JOIN machines m ON m.id = r.machine;

CREATE VIEW improvements AS
SELECT p.instance, p.algorithm, p.replicate, r.id,
	json_extract(t.value, '$[0]') AS seconds,
	json_extract(t.value, '$[1]') AS evaluations,
	json_extract(t.value, '$[2]') AS cost
FROM plan p JOIN runs r ON r.id = p.id, json_each(r.trace) t
WHERE r.status = 'ok';
`}

// querier is a database or a transaction.
type querier interface {
	QueryRow(query string, args ...any) *sql.Row
}

// version returns the version of the schema, which is 0 for an empty file.
func version(q querier) (int, error) {
	var id, v, tables int
	err := q.QueryRow(`SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master)
		FROM pragma_application_id, pragma_user_version`).Scan(&id, &v, &tables)
	switch {
	case err != nil:
		return 0, err
	case id != applicationID && tables > 0:
		return 0, errors.New("this database was not written by tourbench; it is left as it is, so use another --out")
	case v > len(migrations):
		return 0, fmt.Errorf("the store was written by a newer tourbench (format %d; this one reads up to %d); upgrade tourbench, or use another --out", v, len(migrations))
	}
	return v, nil
}

// migrate brings the schema up to date, all at once or not at all.
func migrate(tx *sql.Tx) error {
	v, err := version(tx) // again, now that no other process can write
	if err != nil {
		return err
	}
	for _, step := range migrations[v:] {
		if _, err := tx.Exec(step); err != nil {
			return err
		}
	}
	_, err = tx.Exec(fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, len(migrations)))
	return err
}
