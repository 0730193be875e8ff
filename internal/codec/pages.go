package codec

const blockBytes = 256 << 10

// pageStore holds the pages of a row group, in the order they were made. It grows by blocks,
// as a buffer for each chunk would take up to twice the room, and leave as much garbage.
type pageStore struct {
	blocks [][]byte
	size   int64
}

// span is where one page is in the store.
type span struct{ from, to int64 }

// reset keeps the blocks, for the next row group.
func (s *pageStore) reset() { s.size = 0 }

func (s *pageStore) restOfBlock(at int64) []byte { return s.blocks[at/blockBytes][at%blockBytes:] }

// Tell and Write are for Arrow's page writer.
func (s *pageStore) Tell() int64 { return s.size }

func (s *pageStore) Write(data []byte) (int, error) {
	for rest := data; len(rest) > 0; {
		if s.size == int64(len(s.blocks))*blockBytes {
			s.blocks = append(s.blocks, make([]byte, blockBytes))
		}
		copied := copy(s.restOfBlock(s.size), rest)
		rest = rest[copied:]
		s.size += int64(copied)
	}
	return len(data), nil
}

func (s *pageStore) copyTo(out *output, page span) {
	for at := page.from; at < page.to; {
		piece := s.restOfBlock(at)
		length := min(int64(len(piece)), page.to-at)
		out.put(piece[:length])
		at += length
	}
}
