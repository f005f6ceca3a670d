// Go's matches, in the protocol that ../engines.py describes. It must build with Go 1.17.
package main

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
)

func decode(field string) string {
	text, err := hex.DecodeString(field[1:])
	if err != nil {
		panic(err)
	}
	return string(text)
}

func answer(call, flags, text string, words []string) string {
	if flags != "" {
		text = "(?" + flags + ")" + text
	}
	// This comes first for every call, as the brackets below could mend a malformed pattern.
	regex, err := regexp.Compile(text)
	if err != nil {
		return "invalid"
	}
	if end, isAnchored := map[string]string{"whole": `\z`, "start": ""}[call]; isAnchored {
		// An open \Q takes the bracket for text.
		if regex, err = regexp.Compile(`\A(?:` + text + ")" + end); err != nil {
			return "failed"
		}
	}
	most := 1
	if call == "all" {
		most = -1
	}
	var found []string
	for index, word := range words {
		for _, match := range regex.FindAllStringSubmatchIndex(word, most) {
			var offsets []string
			for _, offset := range match {
				offsets = append(offsets, strconv.Itoa(offset))
			}
			found = append(found, strconv.Itoa(index)+":"+strings.Join(offsets, ","))
		}
	}
	return strings.Join(found, " ")
}

func main() {
	input := bufio.NewScanner(os.Stdin)
	input.Buffer(nil, 1<<26)
	var words []string
	for input.Scan() {
		fields := strings.Fields(input.Text())
		var texts []string
		for _, field := range fields[1:] {
			texts = append(texts, decode(field))
		}
		if fields[0] == "words" {
			words = texts
		} else {
			fmt.Println(answer(fields[0], texts[0], texts[1], words))
		}
	}
}
