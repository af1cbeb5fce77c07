package lists

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/algscan/algscan/datasets/formats/internal/found"
)

// A collection takes the items of a list one by one. It holds them for as long
// as they may be the parts of one table; after that each stands for itself.
type collection struct {
	*reader
	list  value
	apart bool
}

func (r *reader) newCollection(opening token) *collection {
	return &collection{reader: r, list: value{kind: '[', bracket: opening.kind, line: opening.line}}
}

// read takes the items of the list that the current token opens.
func (c *collection) read() error {
	p := &c.parser
	values, cells := p.values, p.cells
	defer c.list.close()
	return p.eachOf(&c.list, func() error {
		if p.skimRow(&c.list) {
			return p.add(&c.list, c.list.items[0])
		}
		items, err := p.item()
		for _, item := range items {
			if err == nil && c.startsApart(item) {
				c.release()
			}
			if err == nil && c.apart {
				c.value(item)
			} else {
				err = cmp.Or(err, p.add(&c.list, item))
			}
		}
		if c.apart {
			p.values, p.cells = values, cells
		}
		if c.Done() {
			return errors.New("no more entries are wanted")
		}
		return err
	})
}

// add takes an item of a list that is held whole.
func (c *collection) add(item *value) {
	if c.startsApart(item) {
		c.release()
	}
	if c.apart {
		c.value(item)
	} else {
		c.list.items = append(c.list.items, item)
	}
}

// startsApart reports whether a further item shows that the list is no single table.
func (c *collection) startsApart(item *value) bool {
	if c.apart {
		return c.list.len() > 0
	}
	if item.block == nil && item.firstLeaf().isRecord() {
		if c.list.len() == 1 && item.isRecord() {
			c.takeTheory()
		}
		return true
	}
	first := item
	if b := c.list.block; b != nil && len(b.inner) < 2 {
		return false
	} else if c.list.len() > 0 {
		first = c.list.item(0)
	}
	depth, size := first.shape()
	switch _, err := found.CellCount(size, depth+1); {
	case isPortable(first) || first.isLabelled():
		return true
	case depth < 2 || depth < c.Arity:
		return false
	default:
		return c.Arity > 0 || c.list.len() >= size || err != nil
	}
}

// takeTheory takes the only item so far as the name of a theory, if it is a string.
func (c *collection) takeTheory() {
	c.list.close()
	if name := c.list.item(0); name.kind == quoted {
		c.theory, c.list.block, c.list.items = name.text, nil, nil
	}
}

func (c *collection) release() {
	c.list.close()
	for _, item := range c.list.all() {
		c.value(item)
	}
	c.list.items, c.list.block, c.apart = nil, nil, true
}

func (c *collection) end() {
	if c.apart || c.list.len() == 0 {
		c.release()
		return
	}
	if isPortable(&c.list) {
		c.offerDraft(c.portable(&c.list), found.Evident)
		return
	}
	depth, size := c.list.shape()
	if depth == 2 && c.Arity == 1 {
		c.release()
		return
	}
	d := found.Algebra{Line: c.list.line, Name: c.name}
	switch {
	case c.list.hasSets():
		d.Err = errors.New("braces together with other brackets are sets, not rows; write a table with one kind of bracket")
	case depth == 3 && c.Arity == 0 && c.list.hasPairs():
		d.Err = fmt.Errorf("the cells are pairs, not elements; if the pairs are rows, give %s or %s", c.MentionArity(2), c.MentionArity(3))
	case depth > 2 && c.Arity == 0:
		note, err := c.settle(depth, size)
		if note == "" {
			c.release()
			return
		}
		d.Notes, d.Err = []string{note}, err
	}
	if d.Err == nil {
		var t found.Table
		t, d.Size, d.Err = c.list.table(c.Arity, c.Options)
		if d.Err == nil {
			d.Err = c.addUnlabelled(&d, t)
		}
	}
	like := c.likeness(&c.list)
	if d.Err == nil && d.Name != "" && like >= c.Needed() {
		if d.Size == c.lastSize && d.Name != c.lastName && variable.MatchString(d.Name) {
			d.Notes = append(d.Notes, `tables with different names are read as different algebras; to join them, write {"operations": {"meet": […], "join": […]}}`)
		}
		c.lastName, c.lastSize = d.Name, d.Size
	}
	c.offerDraft(d, like)
}

// settle decides whether a list of tables is one table. The note is empty if it is not.
func (c *collection) settle(depth, size int) (note string, err error) {
	if c.list.len() != size {
		return "", nil
	}
	if whole, _, err := c.list.table(depth, c.Options); err == nil {
		return found.SettleStack(whole, size, c.Options)
	}
	return "", nil
}
