package manifest

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"conesweep/internal/config"
	"conesweep/internal/tally"
)

// Receipt records that a part is finished. With format none it is all there is of the part.
type Receipt struct {
	// Checksum is the first field, and is the SHA-256 of the text after its comma. A receipt
	// without one is valid too, since the releases of versions 1 and 2 wrote none.
	Checksum   string `json:"checksum,omitzero"`
	ConfigHash string `json:"config_hash"`
	Index      int    `json:"index"`
	Part       Part   `json:"part"`
	tally.Tally
}

// summariesField starts the last field of a receipt. No string can hold it, as its quotes would be escaped.
const summariesField = `,"summaries":`

var checksumField = regexp.MustCompile(`^\{"checksum":"[0-9a-f]{64}",`)

func checksumOf(fields []byte) string { return fmt.Sprintf("%x", sha256.Sum256(fields)) }

// Text returns the contents of the receipt's file.
func (r Receipt) Text() ([]byte, error) {
	summaries := r.Summaries
	r.Checksum = ""
	r.Summaries = nil
	text, err := config.Marshal(r, "")
	if err != nil {
		return nil, err
	}
	fields := bytes.TrimPrefix(text, []byte("{"))
	if len(summaries) > 0 {
		fields = bytes.TrimSuffix(fields, []byte("}\n"))
		fields = append(fields, summariesField...)
		fields = tally.AppendSummaries(fields, summaries)
		fields = append(fields, "}\n"...)
	}
	head := fmt.Appendf(nil, `{"checksum":%q,`, checksumOf(fields))
	return append(head, fields...), nil
}

// DecodeReceipt reads a receipt of any dataset, and checks only that it is one.
func DecodeReceipt(text []byte, detail Detail) (*Receipt, error) {
	if at := bytes.Index(text, []byte(summariesField)); at >= 0 && detail == NoSummaries {
		text = slices.Concat(text[:at], []byte("}"))
	}
	var r Receipt
	if err := json.Unmarshal(text, &r); err != nil {
		return nil, fmt.Errorf("its receipt cannot be read (%w)", err)
	}
	if r.ConfigHash == "" || r.Results == nil {
		return nil, errors.New("its receipt lacks some fields")
	}
	return &r, nil
}

// ParseReceipt reads the receipt of one of m's parts, or says what is wrong with it.
func (m *Manifest) ParseReceipt(text []byte, index int, detail Detail) (*Receipt, error) {
	r, err := DecodeReceipt(text, detail)
	if err != nil {
		return nil, err
	}
	if detail == NoSummaries {
		r.Summaries = tally.New(&m.Config).Summaries
	}
	fields := text[len(checksumField.Find(text)):]
	switch {
	case r.Checksum != "" && r.Checksum != checksumOf(fields):
		return nil, errors.New("its receipt has changed since it was written")
	case r.ConfigHash != m.StageOf(index).ConfigHash, r.Index != index, !r.Fits(&m.Config):
		return nil, errors.New("its receipt is that of another part or config")
	}
	return r, nil
}
