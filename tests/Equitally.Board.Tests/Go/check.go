// Checks a board's checkpoint, tiles and proofs with Go's own transparency-log packages.
package main

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"

	"golang.org/x/mod/sumdb/note"
	"golang.org/x/mod/sumdb/tlog"
)

func check(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, "refused:", err)
		os.Exit(1)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// The test saves each of the board's answers under its path, which spares it the build of net/http.
func get(path string) []byte {
	return must(os.ReadFile(path))
}

// tlog.ParseTree takes only the Go checksum database's origin, so that line is swapped once the signature has passed.
func openCheckpoint(signed []byte, key note.Verifier) tlog.Tree {
	origin, rest, _ := strings.Cut(must(note.Open(signed, note.VerifierList(key))).Text, "\n")
	if origin != key.Name() {
		check(fmt.Errorf("the origin is %q", origin))
	}
	return must(tlog.ParseTree([]byte("go.sum database tree\n" + rest)))
}

type tiles struct{}

func (tiles) Height() int                     { return 8 }
func (tiles) SaveTiles([]tlog.Tile, [][]byte) {}

// C2SP's paths are Go's without the height.
func (tiles) ReadTiles(wanted []tlog.Tile) (data [][]byte, _ error) {
	for _, tile := range wanted {
		data = append(data, get(strings.Replace(tile.Path(), "tile/8/", "tile/", 1)))
	}
	return data, nil
}

func checkInclusion(index int64, key note.Verifier) {
	head, signed, _ := strings.Cut(string(get(fmt.Sprintf("api/entries/%d/proof", index))), "\n\n")
	lines := strings.Split(head, "\n")
	entry := must(base64.StdEncoding.DecodeString(strings.TrimPrefix(lines[1], "extra ")))
	var proof tlog.RecordProof
	for _, line := range lines[3:] {
		proof = append(proof, must(tlog.ParseHash(line)))
	}
	tree := openCheckpoint([]byte(signed), key)
	check(tlog.CheckRecord(proof, tree.N, tree.Hash, index, tlog.RecordHash(entry)))
}

func checkConsistency(older int64, tree tlog.Tree) {
	var proof struct{ Hashes tlog.TreeProof }
	check(json.Unmarshal(get(fmt.Sprintf("api/consistency?from=%d&to=%d", older, tree.N)), &proof))
	root := must(tlog.TreeHash(older, tlog.TileHashReader(tree, tiles{})))
	check(tlog.CheckTree(proof.Hashes, tree.N, tree.Hash, older, root))
}

// The arguments are the indexes of the entries to check.
func main() {
	key := must(note.NewVerifier(strings.TrimSpace(string(get("key")))))
	tree := openCheckpoint(get("checkpoint"), key)
	for _, argument := range os.Args[1:] {
		index := must(strconv.ParseInt(argument, 10, 64))
		checkInclusion(index, key)
		checkConsistency(index+1, tree)
	}
	fmt.Printf("accepted %d entries of %d\n", len(os.Args)-1, tree.N)
}
