package codec

import (
	"fmt"
	"math/big"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/schema"

	"conesweep/exact"
)

// foreignKind is how a leaf of another program's file spells its values.
type foreignKind int

const (
	unsuited foreignKind = iota
	signedWord
	unsignedWord
	decimalText
	signedBytes // big-endian, in two's complement, as in a DECIMAL of more than 18 digits
	truthValue
)

// maxListDepth is that of a list of edges, each of them a list.
const maxListDepth = 2

func foreignKindOf(leaf *schema.Column) foreignKind {
	// Each list adds two names to a leaf's path. Any more are those of records.
	depth := int(leaf.MaxRepetitionLevel())
	if depth > maxListDepth || len(leaf.ColumnPath()) > 1+2*depth {
		return unsuited
	}
	physical := leaf.PhysicalType()
	inWord := physical == parquet.Types.Int32 || physical == parquet.Types.Int64
	switch logical := leaf.LogicalType().(type) {
	case schema.StringLogicalType:
		return decimalText
	case *schema.IntLogicalType:
		if logical.IsSigned() {
			return signedWord
		}
		return unsignedWord
	case *schema.DecimalLogicalType:
		if logical.Scale() != 0 {
			return unsuited
		}
		if inWord {
			return signedWord
		}
		return signedBytes
	case schema.NoLogicalType:
		if inWord {
			return signedWord
		}
		if physical == parquet.Types.Boolean {
			return truthValue
		}
	}
	return unsuited
}

func (c *foreignColumn) holdsIntegers() bool { return c.kind != unsuited && c.kind != truthValue }

// whyUnsuited says what a column is instead of what was wanted, and the remedy.
func (c *foreignColumn) whyUnsuited() string {
	physical := c.PhysicalType()
	decimal, isDecimal := c.LogicalType().(*schema.DecimalLogicalType)
	switch {
	case physical == parquet.Types.Float, physical == parquet.Types.Double:
		return "it holds floats, which may have been rounded; cast them to integers, and large numbers to text"
	case isDecimal && decimal.Scale() != 0:
		return fmt.Sprintf("it is a DECIMAL with %d places after the point; cast it to one with none", decimal.Scale())
	}
	return fmt.Sprintf("it holds %v (%v), in lists %d deep; cast it to one", physical, c.LogicalType(), c.depth)
}

// fromUnsigned reads a word that Parquet keeps in the bits of a signed one.
func fromUnsigned(word int64, physical parquet.Type) exact.Int {
	if physical == parquet.Types.Int32 {
		return exact.New(int64(uint32(word)))
	}
	return exact.FromBig(new(big.Int).SetUint64(uint64(word)))
}

func fromSignedBytes(data []byte) exact.Int {
	v := new(big.Int).SetBytes(data)
	bits := 8 * len(data)
	if v.BitLen() == bits && bits > 0 {
		v.Sub(v, new(big.Int).Lsh(big.NewInt(1), uint(bits)))
	}
	return exact.FromBig(v)
}
