package codec

import (
	"encoding/binary"
	"errors"
	"slices"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/memory"
	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/metadata"
	"github.com/apache/arrow/go/v15/parquet/schema"
)

// A row group ends at the first of these. It waits in memory compressed, and a reader holds it whole.
const (
	groupRows       = 122_880 // DuckDB's own
	groupValueBytes = 64 << 20
	groupFileBytes  = 4 << 20
)

// A group may take twice groupFileBytes, if that gets it the rows that DuckDB advises at the least.
const advisedRows = 20_000

func groupIsFull(rows, valueBytes int, fileBytes int64) bool {
	withinReach := rows < advisedRows && fileBytes*advisedRows <= 2*groupFileBytes*int64(rows)
	return rows >= groupRows || valueBytes >= groupValueBytes || fileBytes >= groupFileBytes && !withinReach
}

const magic = "PAR1"

// parquetFile makes each batch into a page for each leaf. Arrow writes the pages'
// headers, the schema and the footer.
type parquetFile struct {
	*batch
	out        *guard
	structure  *schema.Schema
	properties *parquet.WriterProperties
	compressor *compressor
	chunks     []*chunk

	footer            *metadata.FileMetaDataBuilder
	headers           file.PageWriter
	pages             pageStore
	groups            int
	rowsInGroup, size int

	levels           levels
	page, compressed []byte
}

var codecs = map[string]compress.Compression{"zstd": compress.Codecs.Zstd, "snappy": compress.Codecs.Snappy, "gzip": compress.Codecs.Gzip}

func newParquetFile(b *batch, out *guard) *parquetFile {
	codec := codecs[b.layout.Config.Output.Compression]
	p := &parquetFile{batch: b, out: out, properties: parquet.NewWriterProperties(parquet.WithCompression(codec)), compressor: newCompressor(codec)}
	p.structure = b.parquetSchema()
	for _, column := range b.columns {
		for _, path := range column.leaves(nil) {
			c := &chunk{path: path}
			for _, v := range path {
				if v.kind == arrow.LIST {
					c.list, c.lists = v, c.lists+1
				}
			}
			p.chunks = append(p.chunks, c)
		}
	}
	return p
}

// node returns the vector's part of the schema, in the shape that released datasets have.
func (v *vector) node() schema.Node {
	repetition := []parquet.Repetition{parquet.Repetitions.Required, parquet.Repetitions.Optional}[v.optional()]
	primitive := func(logical schema.LogicalType, physical parquet.Type) schema.Node {
		return schema.Must(schema.NewPrimitiveNodeLogical(v.field.Name, repetition, logical, physical, -1, -1))
	}
	switch v.kind {
	case arrow.BOOL:
		return primitive(schema.NoLogicalType{}, parquet.Types.Boolean)
	case arrow.INT32:
		return primitive(schema.NewIntLogicalType(32, true), parquet.Types.Int32)
	case arrow.INT64:
		return primitive(schema.NewIntLogicalType(64, true), parquet.Types.Int64)
	case arrow.STRING:
		return primitive(schema.StringLogicalType{}, parquet.Types.ByteArray)
	case arrow.LIST:
		return schema.Must(schema.ListOfWithName(v.field.Name, v.children[0].node(), repetition, -1))
	}
	var members schema.FieldList
	for _, child := range v.children {
		members = append(members, child.node())
	}
	return schema.Must(schema.NewGroupNode(v.field.Name, repetition, members, -1))
}

func (t *table) parquetSchema() *schema.Schema {
	var columns schema.FieldList
	for _, column := range t.columns {
		columns = append(columns, column.node())
	}
	return schema.NewSchema(schema.MustGroup(schema.NewGroupNode("schema", parquet.Repetitions.Repeated, columns, -1)))
}

func (p *parquetFile) start() (err error) {
	p.footer = metadata.NewFileMetadataBuilder(p.structure, p.properties, metadata.NewKeyValueMetadata())
	for i, key := range p.schema.Metadata().Keys() {
		err = errors.Join(err, p.footer.AppendKeyValueMetadata(key, p.schema.Metadata().Values()[i]))
	}
	p.groups = 0
	p.startGroup()
	p.out.put([]byte(magic))
	if err == nil {
		p.headers, err = file.NewPageWriter(&p.pages, compress.Codecs.Uncompressed, 0, nil, -1, -1, memory.DefaultAllocator, false, nil, nil)
	}
	return err
}

func (p *parquetFile) startGroup() {
	for _, c := range p.chunks {
		c.reset()
	}
	p.pages.size, p.rowsInGroup, p.size = 0, 0, 0
}

func (p *parquetFile) writeBatch() error {
	p.rowsInGroup, p.size = p.rowsInGroup+p.rows, p.size+p.batch.size()
	var levelBytes int
	for i, c := range p.chunks {
		if i == 0 || c.list == nil || c.list != p.chunks[i-1].list { // the members of a struct share their levels
			p.page = p.levels.encode(p.page[:0], c.path, c.lists)
			levelBytes = len(p.page)
		}
		var encoding parquet.Encoding
		if p.page, encoding = c.appendValues(p.page[:levelBytes]); encoding == parquet.Encodings.RLEDict {
			p.compressed = p.compressor.compressIndices(p.compressed, p.page, levelBytes, &c.method)
		} else {
			p.compressed = p.compressor.compress(p.compressed, p.page)
		}
		start := p.pages.size
		written, err := p.headers.WriteDataPage(file.NewDataPageV1(memory.NewBufferBytes(p.compressed), int32(p.levels.count),
			encoding, parquet.Encodings.RLE, parquet.Encodings.RLE, int32(len(p.page))))
		if err != nil {
			return err
		}
		c.levels, c.size = c.levels+int64(p.levels.count), c.size+written+int64(len(p.page)-len(p.compressed))
		c.pages = append(c.pages, span{start, p.pages.size})
	}
	if !groupIsFull(p.rowsInGroup, p.size, p.pages.size) {
		return nil
	}
	return p.endGroup()
}

func (p *parquetFile) endGroup() error {
	group, total := p.footer.AppendRowGroup(), int64(0)
	group.SetNumRows(p.rowsInGroup)
	for _, c := range p.chunks {
		start := p.out.offset
		info := metadata.ChunkMetaInfo{NumValues: c.levels, IndexPageOffset: -1, UncompressedSize: c.size}
		if c.entries > 0 {
			info.DictPageOffset, info.UncompressedSize = start, c.size+p.writeDictionary(c)
		}
		info.DataPageOffset = p.out.offset
		for _, page := range c.pages {
			p.pages.copyTo(p.out, page)
		}
		info.CompressedSize, total = p.out.offset-start, total+info.UncompressedSize
		column := group.NextColumnChunk()
		column.SetStats(c.statistics())
		if err := column.Finish(info, c.entries > 0, false, metadata.EncodingStats{}, nil); err != nil {
			return err
		}
		written := column.Contents().MetaData
		written.EncodingStats = nil // Arrow would list them in the order of a map
		if c.hasDeltas {
			written.Encodings = appendEncoding(written.Encodings, parquet.Encodings.DeltaBinaryPacked)
		}
	}
	p.groups++
	p.startGroup()
	return group.Finish(total, int16(p.groups-1))
}

// appendEncoding is generic because Arrow's type for these lists is internal.
func appendEncoding[T ~int64](list []T, encoding parquet.Encoding) []T {
	return append(list, T(encoding))
}

// writeDictionary returns its size, were it not compressed.
func (p *parquetFile) writeDictionary(c *chunk) int64 {
	p.page = p.page[:0]
	for i := range c.entries {
		p.page = c.appendInteger(p.page, c.base+i)
	}
	p.compressed = p.compressor.compress(p.compressed, p.page)
	header := appendDictionaryHeader(nil, int(c.entries), len(p.page), len(p.compressed))
	p.out.put(slices.Concat(header, p.compressed))
	return int64(len(header) + len(p.page))
}

func (p *parquetFile) finish() error {
	if p.rowsInGroup > 0 {
		if err := p.endGroup(); err != nil {
			return err
		}
	}
	footer, err := p.footer.Finish()
	if err != nil {
		return err
	}
	length, err := footer.WriteTo(p.out, nil)
	p.out.put(append(binary.LittleEndian.AppendUint32(nil, uint32(length)), magic...))
	return err
}
