// Package tui is the root of everything that renders reports: the commands in
// tui/cli, and under internal the explorer, the drawings, the encodings and the
// figures. None of it knows a formula or a protocol.
package tui
