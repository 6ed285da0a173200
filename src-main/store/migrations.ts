import type { Database } from 'better-sqlite3'

/** Each entry takes the database from its position to the next version. A released one never changes. */
export const MIGRATIONS: string[] = [
  `
  CREATE TABLE markets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    notes TEXT NOT NULL,
    bidders INTEGER NOT NULL,
    lesson TEXT UNIQUE,
    deleted_at INTEGER,
    fingerprint TEXT NOT NULL,
    precision TEXT NOT NULL,
    draft TEXT NOT NULL,
    instance TEXT NOT NULL
  ) STRICT;
  CREATE INDEX markets_by_fingerprint ON markets (fingerprint, precision, deleted_at);
  CREATE TABLE pins (
    market_id INTEGER NOT NULL REFERENCES markets ON DELETE CASCADE,
    id TEXT NOT NULL,
    name TEXT NOT NULL,
    support TEXT NOT NULL,
    mechanism TEXT NOT NULL,
    PRIMARY KEY (market_id, id)
  ) STRICT;
  CREATE TABLE results (
    id INTEGER PRIMARY KEY,
    fingerprint TEXT NOT NULL,
    precision TEXT NOT NULL,
    used_at INTEGER NOT NULL,
    bytes INTEGER NOT NULL,
    epsilon REAL NOT NULL,
    hull_epsilon REAL NOT NULL,
    complete INTEGER NOT NULL,
    method TEXT NOT NULL,
    seconds REAL NOT NULL,
    ceiling TEXT NOT NULL,
    UNIQUE (fingerprint, precision)
  ) STRICT;
  CREATE TABLE points (
    result_id INTEGER NOT NULL REFERENCES results ON DELETE CASCADE,
    curve TEXT NOT NULL CHECK (curve IN ('points', 'hull')),
    position INTEGER NOT NULL,
    welfare REAL NOT NULL,
    revenue REAL NOT NULL,
    exact_welfare TEXT,
    exact_revenue TEXT,
    rule ANY NOT NULL,
    PRIMARY KEY (result_id, curve, position)
  ) STRICT;
  CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
  `,
  // The one choice of version 1 goes to the market that was open.
  `
  ALTER TABLE markets ADD COLUMN view TEXT NOT NULL DEFAULT '{}';
  UPDATE markets SET view = json_object('choice', json(settings.value -> '$.choice'))
    FROM settings WHERE settings.name = 'settings' AND markets.id = settings.value ->> '$.marketId';
  `,
  `
  ALTER TABLE results ADD COLUMN solver_epsilon REAL;
  ALTER TABLE results ADD COLUMN is_self_proved INTEGER NOT NULL DEFAULT 0;
  `,
  // The eBay lesson has other numbers now, so a copy of the old one stays as a market of the user's own.
  `
  CREATE TABLE past_auctions (
    market_id INTEGER PRIMARY KEY REFERENCES markets ON DELETE CASCADE,
    bids TEXT NOT NULL
  ) STRICT;
  UPDATE markets SET lesson = NULL WHERE lesson = 'ebay';
  `,
]

export function versionOf(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number
}

/** All steps or none: a failure leaves the database at the version that it had. */
export function migrate(database: Database, migrations: string[]): void {
  const version = versionOf(database)
  if (version === migrations.length) return
  database.transaction(() => {
    for (const migration of migrations.slice(version)) database.exec(migration)
    database.pragma(`user_version = ${migrations.length}`)
  })()
}
