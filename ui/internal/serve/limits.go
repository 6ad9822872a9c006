package serve

import (
	"net"
	"time"

	"loadline/ui/internal/files"
	"loadline/ui/internal/intake/grid"
)

// limits are those that no flag sets. docs/team.md states them.
type limits struct {
	// handshake is how long a connection may be without a session. It includes typing a key's passphrase.
	handshake time.Duration
	// These are the most connections that may have no session: in all, and from one address.
	waiting, waitingFromOne int
	// sessionsEach is the most sessions of one person.
	sessionsEach int
	// grace is how long a session that has been told to end may take, before its connection is cut.
	grace time.Duration
	// stopping is how long the server waits for all its sessions to end. It outlasts the wait for a busy desk.
	stopping time.Duration
	folder   files.Quota
}

var usualLimits = limits{
	handshake: time.Minute, waiting: 256, waitingFromOne: 64, sessionsEach: 10,
	grace: 3 * time.Second, stopping: 30 * time.Second,
	folder: files.Quota{FileBytes: grid.MaxFileSize, Bytes: 250 << 20, Entries: 2000},
}

const (
	// keysTried in one handshake allows for an SSH agent that holds many.
	keysTried = 20
	// A window past these is drawn as if it were this size.
	widest, tallest = 500, 200
	// openFiles is the most that one sftp session may have open.
	openFiles = 16
)

// keepAlive finds out in about a minute that a computer has gone, which frees its draft for the next session.
var keepAlive = net.KeepAliveConfig{Enable: true, Idle: 15 * time.Second, Interval: 15 * time.Second, Count: 3}
