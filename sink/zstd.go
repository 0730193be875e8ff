package sink

import (
	"sync"
	_ "unsafe" // for go:linkname

	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/klauspost/compress/zstd"
)

// For every page, Arrow v15 builds a new zstd encoder for each CPU of the machine.
// That is megabytes of tables a page on a laptop, and far more on a cluster node.
// It has no way to register a codec, so we reach into its table; the version is pinned.
//
//go:linkname arrowCodecs github.com/apache/arrow/go/v15/parquet/compress.codecs
var arrowCodecs map[compress.Compression]compress.Codec

// zstdLevel is the one level that we write with, and so the only one replaced.
const zstdLevel = 1

type pooledZstd struct{ compress.Codec }

func init() { arrowCodecs[compress.Codecs.Zstd] = pooledZstd{arrowCodecs[compress.Codecs.Zstd]} }

var zstdEncoders = sync.Pool{New: func() any {
	// These options are all valid, so there is no error. Parts have a SHA-256, so pages need no CRC.
	encoder, _ := zstd.NewWriter(nil, zstd.WithZeroFrames(true), zstd.WithEncoderLevel(zstd.EncoderLevelFromZstd(zstdLevel)),
		zstd.WithEncoderConcurrency(1), zstd.WithEncoderCRC(false), zstd.WithWindowSize(1<<19))
	return encoder
}}

func (z pooledZstd) EncodeLevel(dst, src []byte, level int) []byte {
	if level != zstdLevel {
		return z.Codec.EncodeLevel(dst, src, level)
	}
	encoder := zstdEncoders.Get().(*zstd.Encoder)
	defer zstdEncoders.Put(encoder)
	return encoder.EncodeAll(src, dst[:0])
}
