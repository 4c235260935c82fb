create table if not exists users (
  id uuid primary key default gen_random_uuid(),
  username text not null constraint unique_username unique,
  email text not null,
  password_hash text not null,
  bio text not null default '',
  image text not null default ''
);
create unique index if not exists unique_email on users (lower(email));

create table if not exists follows (
  follower_id uuid references users,
  followed_id uuid references users,
  primary key (follower_id, followed_id)
);

create table if not exists articles (
  id bigint primary key generated always as identity,
  -- It ends in the id, so two articles may share a title, and none is ever /articles/feed.
  slug text unique generated always as (
    ltrim(regexp_replace(lower(title) || ' ' || id::text, '[^a-z0-9]+', '-', 'g'), '-')
  ) stored,
  author_id uuid not null references users,
  title text not null,
  description text not null,
  body text not null,
  tags text[] not null,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now()
);

create table if not exists favorites (
  article_id bigint references articles on delete cascade,
  user_id uuid references users,
  primary key (article_id, user_id)
);

create table if not exists comments (
  id bigint primary key generated always as identity,
  article_id bigint not null references articles on delete cascade,
  author_id uuid not null references users,
  body text not null,
  created_at timestamptz not null default now()
);
create index if not exists comments_by_article on comments (article_id);

-- A user as the reader sees them. A guest is a null reader.
create or replace function profile(person uuid, reader uuid) returns json stable return (
  select json_build_object(
    'username', username,
    'bio', bio,
    'image', image,
    'following', exists (select from follows where follower_id = reader and followed_id = person)
  )
  from users where id = person
);
