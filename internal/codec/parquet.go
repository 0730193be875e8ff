package codec

import (
	"encoding/binary"

	"github.com/apache/arrow/go/v15/arrow/memory"
	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/metadata"
	"github.com/apache/arrow/go/v15/parquet/schema"
)

// A Parquet file is laid out like this, where a leaf is a column, or one field inside a nested column:
//
//	file       "PAR1", row groups, footer, the footer's length in 4 bytes, "PAR1"
//	row group  a chunk for each leaf
//	chunk      a dictionary page if it needs one, and then data pages
//	page       a header, and then its compressed levels and values
//
// Each batch gives every leaf one data page. A chunk's pages must lie together, so they wait in a pageStore until
// the row group ends. Arrow writes the data pages' headers and the footer, which has the schema and the statistics.
const magic = "PAR1"

// A row group ends at the first of these. It waits in memory compressed, and a reader holds it whole.
const (
	groupRows       = 122_880 // DuckDB's own
	groupValueBytes = 64 << 20
	groupFileBytes  = 4 << 20
)

// A group may take twice groupFileBytes, if that gets it the rows that DuckDB advises at the least.
const advisedRows = 20_000

func groupIsFull(rows, valueBytes int, fileBytes int64) bool {
	if rows >= groupRows || valueBytes >= groupValueBytes {
		return true
	}
	if fileBytes < groupFileBytes {
		return false
	}
	if rows >= advisedRows {
		return true
	}
	// At this rate, would the advised rows take more than twice groupFileBytes?
	return fileBytes*advisedRows > 2*groupFileBytes*int64(rows)
}

type parquetWriter struct {
	batch      *batch
	out        *output
	schema     *schema.Schema
	properties *parquet.WriterProperties
	compressor *compressor

	// Of the file.
	footer     *metadata.FileMetaDataBuilder
	pageWriter file.PageWriter // puts a header before a page, in pages
	groups     int

	// Of the row group that is being gathered.
	chunks     []*chunk
	pages      pageStore
	rows       int
	valueBytes int

	// Of the page that is being made.
	levels           levels
	page, compressed []byte
}

var parquetCompressions = map[string]compress.Compression{
	"zstd":   compress.Codecs.Zstd,
	"snappy": compress.Codecs.Snappy,
	"gzip":   compress.Codecs.Gzip,
	"none":   compress.Codecs.Uncompressed,
}

func newParquetWriter(b *batch, out *output) *parquetWriter {
	compression := parquetCompressions[b.layout.Config.Output.Compression]
	w := &parquetWriter{
		batch:      b,
		out:        out,
		schema:     b.parquetSchema(),
		properties: parquet.NewWriterProperties(parquet.WithCompression(compression)),
		compressor: newCompressor(compression),
	}
	for _, c := range b.columns {
		for _, path := range c.leafPaths() {
			w.chunks = append(w.chunks, newChunk(path))
		}
	}
	return w
}

func (w *parquetWriter) start() (err error) {
	w.footer = metadata.NewFileMetadataBuilder(w.schema, w.properties, metadata.NewKeyValueMetadata())
	notes := w.batch.metadata()
	for i, key := range notes.Keys() {
		if err := w.footer.AppendKeyValueMetadata(key, notes.Values()[i]); err != nil {
			return err
		}
	}
	w.groups = 0
	w.startGroup()
	w.out.put([]byte(magic))
	// The pages come to it compressed already. Its other arguments are for encryption, which we do not use.
	w.pageWriter, err = file.NewPageWriter(&w.pages, compress.Codecs.Uncompressed, 0, nil, unset, unset,
		memory.DefaultAllocator, false, nil, nil)
	return err
}

func (w *parquetWriter) startGroup() {
	for _, c := range w.chunks {
		c.reset()
	}
	w.pages.reset()
	w.rows = 0
	w.valueBytes = 0
}

func (w *parquetWriter) writeBatch() error {
	w.rows += w.batch.rows
	w.valueBytes += w.batch.size()
	var previous *chunk
	var levelBytes int
	for _, c := range w.chunks {
		if !c.sharesLevelsWith(previous) {
			w.page = w.levels.encode(w.page[:0], c.path, c.lists)
			levelBytes = len(w.page)
		}
		if err := w.writePage(c, levelBytes); err != nil {
			return err
		}
		previous = c
	}
	if groupIsFull(w.rows, w.valueBytes, w.pages.size) {
		return w.endGroup()
	}
	return nil
}

// writePage puts a chunk's values after the levels that w.page starts with, and stores the page.
func (w *parquetWriter) writePage(c *chunk, levelBytes int) error {
	var encoding parquet.Encoding
	w.page, encoding = c.appendValues(w.page[:levelBytes])
	if encoding == parquet.Encodings.RLEDict {
		w.compressed = w.compressor.compressIndices(w.compressed, w.page, levelBytes, &c.method)
	} else {
		w.compressed = w.compressor.compress(w.compressed, w.page)
	}
	page := file.NewDataPageV1(memory.NewBufferBytes(w.compressed), int32(w.levels.count),
		encoding, parquet.Encodings.RLE, parquet.Encodings.RLE, int32(len(w.page)))
	start := w.pages.size
	written, err := w.pageWriter.WriteDataPage(page)
	if err != nil {
		return err
	}
	headerBytes := written - int64(len(w.compressed))
	c.pages = append(c.pages, span{start, w.pages.size})
	c.items += int64(w.levels.count)
	c.uncompressedBytes += headerBytes + int64(len(w.page))
	return nil
}

func (w *parquetWriter) endGroup() error {
	group := w.footer.AppendRowGroup()
	group.SetNumRows(w.rows)
	var uncompressedBytes int64
	for _, c := range w.chunks {
		place := w.writeChunk(c)
		if err := describeChunk(group.NextColumnChunk(), c, place); err != nil {
			return err
		}
		uncompressedBytes += place.UncompressedSize
	}
	err := group.Finish(uncompressedBytes, int16(w.groups))
	w.groups++
	w.startGroup()
	return err
}

// writeChunk puts a chunk in the file, and returns where it is and how large.
func (w *parquetWriter) writeChunk(c *chunk) metadata.ChunkMetaInfo {
	start := w.out.offset
	place := metadata.ChunkMetaInfo{NumValues: c.items, IndexPageOffset: unset, UncompressedSize: c.uncompressedBytes}
	if c.hasDictionary() {
		place.DictPageOffset = start
		place.UncompressedSize += w.writeDictionary(c)
	}
	place.DataPageOffset = w.out.offset
	for _, page := range c.pages {
		w.pages.copyTo(w.out, page)
	}
	place.CompressedSize = w.out.offset - start
	return place
}

// writeDictionary returns its size, were it not compressed.
func (w *parquetWriter) writeDictionary(c *chunk) int64 {
	w.page = c.appendDictionary(w.page[:0])
	w.compressed = w.compressor.compress(w.compressed, w.page)
	header := dictionaryHeader(int(c.dictionary.entries), len(w.page), len(w.compressed))
	w.out.put(header)
	w.out.put(w.compressed)
	return int64(len(header) + len(w.page))
}

// describeChunk writes a chunk's entry in the footer.
func describeChunk(entry *metadata.ColumnChunkMetaDataBuilder, c *chunk, place metadata.ChunkMetaInfo) error {
	entry.SetStats(c.statistics())
	if err := entry.Finish(place, c.hasDictionary(), false, metadata.EncodingStats{}, nil); err != nil {
		return err
	}
	written := entry.Contents().MetaData
	written.EncodingStats = nil // Arrow would list them in the order of a map
	if c.hasDeltas {
		written.Encodings = appendEncoding(written.Encodings, parquet.Encodings.DeltaBinaryPacked)
	}
	return nil
}

// appendEncoding is generic because Arrow's type for these lists is internal.
func appendEncoding[T ~int64](list []T, encoding parquet.Encoding) []T {
	return append(list, T(encoding))
}

func (w *parquetWriter) finish() error {
	if w.rows > 0 {
		if err := w.endGroup(); err != nil {
			return err
		}
	}
	footer, err := w.footer.Finish()
	if err != nil {
		return err
	}
	length, err := footer.WriteTo(w.out, nil)
	if err != nil {
		return err
	}
	w.out.put(binary.LittleEndian.AppendUint32(nil, uint32(length)))
	w.out.put([]byte(magic))
	return nil
}
